export { SchemaForm as DictionaryForm } from '../kit';
