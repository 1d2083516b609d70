// The JSON service pulls in all of the editor's features when it starts. They have to be registered
// before the first model is made, or they find their services missing. Of the languages, only these are bundled.
import 'monaco-editor/features/register.all';
import 'monaco-editor/languages/definitions/html/register';
import 'monaco-editor/languages/definitions/javascript/register';
import 'monaco-editor/languages/definitions/markdown/register';
import 'monaco-editor/languages/definitions/yaml/register';
