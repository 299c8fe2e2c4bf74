def _bzl_library_impl(ctx):
    return [DefaultInfo(files = depset(ctx.files.srcs + ctx.files.deps))]

bzl_library = rule(
    implementation = _bzl_library_impl,
    doc = "Gives a set of Starlark files one name, as many a rule set's BUILD files do.",
    attrs = {
        "srcs": attr.label_list(allow_files = [".bzl", ".rbs"], doc = "The files."),
        "deps": attr.label_list(allow_files = [".bzl", ".rbs"], doc = "The libraries that they load."),
    },
)
