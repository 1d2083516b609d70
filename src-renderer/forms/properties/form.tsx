export { SchemaForm as PropertiesForm } from '../kit';
