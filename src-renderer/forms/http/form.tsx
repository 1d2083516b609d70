export { SchemaForm as HttpForm } from '../kit';
