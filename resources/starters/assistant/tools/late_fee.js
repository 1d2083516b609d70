export const description = 'Works out the fee for one overdue book.';

export const parameters = {
  type: 'object',
  properties: { days: { type: 'integer', minimum: 0, description: 'How many days it is overdue.' } },
  required: ['days'],
};

export const readOnly = true;

export default function ({ days }) {
  const cents = Math.min(Math.max(days - 2, 0) * 20, 500);
  return { fee: `${(cents / 100).toFixed(2)} euros` };
}
