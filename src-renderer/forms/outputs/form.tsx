export { SchemaForm as OutputsForm } from '../kit';
