const json = (content: object) => ({ content: { 'application/json': content } });

/** A small OpenAPI document. */
export const PET_API = {
  openapi: '3.1.0',
  info: { title: 'Pets', version: '1' },
  servers: [{ url: 'https://pets.example.com' }],
  paths: {
    '/pets': {
      get: {
        operationId: 'list_pets',
        summary: 'List the pets',
        responses: { 200: json({ example: [{ name: 'Rex' }] }) },
      },
      post: {
        operationId: 'add_pet',
        summary: 'Add a pet',
        requestBody: json({
          schema: { type: 'object', required: ['name'], properties: { name: { type: 'string' } } },
        }),
        responses: { 201: json({ example: { id: 2 } }) },
      },
    },
  },
};
