// The form kit. A form is a component that gets its file as `source`, and is listed in ../form-view.tsx.
//
//   export function RouteForm({ source }: FormProps): ReactNode {
//     return (
//       <ListDetail
//         source={inside(source, 'routes')} noun="route" advice="Add one to answer a URL."
//         create={() => ({ url: '' })}
//         describe={(route) => ({ title: textAt(route, 'url'), detail: textAt(route, 'status') })}
//         detail={(route) => <><TextField source={inside(route, 'url')} /><SchemaFields source={route} except={['url']} /></>}
//       />
//     );
//   }
//
// A field needs only its `source`: label, help, default, choices and whether emptying removes it come from the schema.
// Use a field's usual name; other spellings are found. `ListDetail` is for a file's main list, `CardList` for short ones.
//
// To read, take `useValue(source)`. It gives what is written, in any shape, so go on with `textAt` and `listAt`.
// What an edit did not touch keeps its identity. To write, take `useForm()`. For a control of your own, wrap it in
// `Labelled` or spread `placeOf(source)` on it, and follow `useTarget` if it hides parts, so that links find it.
// Put `data-unbound` around a box whose text is not in the file, so that it keeps its own undo.
export { CardList } from './card-list';
export { ChipsField } from './chips-field';
export { useDragging, type Dragging } from './dragging';
export { ChoiceField, NumberField, SwitchField, TextField } from './fields';
export { FileField } from './file-field';
export { placeOf, useForm, useSchema, useTarget, useValue, type Form, type FormProps } from './form';
export {
  AddButton,
  CommandMenu,
  itemCommands,
  ItemMenu,
  runShortcut,
  type Addition,
  type Command,
} from './item-actions';
export { JsonField, Shaped } from './json-field';
export { Columns, Fold, Heading, Hint, Labelled, Page, type FieldProps } from './labelled';
export { ListDetail } from './list-detail';
export { KeyInput, MapField } from './map-field';
export type { RowText } from './row-list';
export { SecretField } from './secret-field';
export { labelOf } from './schema';
export { Shorthand } from './shorthand';
export { Fields, Section, type Labels } from './section';
export { SchemaField, SchemaFields, SchemaForm, UnknownFields } from './schema-form';
export { freeName, listAt, textAt, textsIn, valueAt, type Written } from './values';
