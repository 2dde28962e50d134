"""The samples that jupyter_kernel_test needs. jupyter.test.ts installs the kernel and runs this file."""

import unittest

import jupyter_kernel_test


class Tigerlab(jupyter_kernel_test.KernelTests):
    kernel_name = "tigerlab"
    language_name = "typescript"
    file_extension = ".ts"
    code_hello_world = '%%tiger --show run\nprint("hello, world")'
    code_stderr = 'console.error("oops")'
    completion_samples = [{"text": "%%gra", "matches": {"%%grammar"}}, {"text": "parseIn", "matches": {"parseInt"}}]
    complete_code_samples = ["%help", "%%regex\na*\n", "1 + 1"]
    incomplete_code_samples = ["%%regex", "function f() {"]
    invalid_code_samples = ["%nothing"]
    code_generate_error = "%%regex\n(a"
    code_execute_result = [{"code": "6 * 7", "result": "42"}]
    code_display_data = [{"code": "%%regex --show min\na*", "mime": "text/html"}]
    code_history_pattern = "6 ? 7*"
    supported_history_operations = ("tail", "range", "search")
    code_inspect_sample = "%%grammar"


if __name__ == "__main__":
    unittest.main()
