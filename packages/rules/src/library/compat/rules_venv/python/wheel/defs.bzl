load(
    "@rbs//python:packaging.rbs",
    _package_tag = "package_tag",
    _py_wheel_library = "py_wheel_library",
    _py_wheel_publisher = "py_wheel_publisher",
    _py_wheel_toolchain = "py_wheel_toolchain",
)

package_tag = _package_tag
py_wheel_library = _py_wheel_library
py_wheel_publisher = _py_wheel_publisher
py_wheel_toolchain = _py_wheel_toolchain
