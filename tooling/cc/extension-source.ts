/** A C module whose `VALUE` is a C expression for a string. */
export function extensionSource(name: string, value: string, before = ""): string {
  return `#include <Python.h>
${before}
static struct PyModuleDef definition = {PyModuleDef_HEAD_INIT, "${name}", NULL, -1, NULL, NULL, NULL, NULL, NULL};
PyMODINIT_FUNC PyInit_${name}(void) {
  PyObject *module = PyModule_Create(&definition);
  PyModule_AddStringConstant(module, "VALUE", ${value});
  return module;
}
`;
}
