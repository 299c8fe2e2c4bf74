load("@rbs//python/private:extension.rbs", _py_cc_extension = "py_cc_extension")

py_cc_extension = _py_cc_extension
