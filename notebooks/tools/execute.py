"""nbconvert's settings for notebooks/run: execute a notebook, check its outputs, and keep only what is worth committing."""

from nbconvert.preprocessors import Preprocessor

ERROR_TAG = "shows-error"
OPENING_SCRIPTS = ["dotnet-interactive-this-cell", "data-dro-library"]


def html(output):
    return output.get("data", {}).get("text/html", "")


def stop(cell, cell_index, execute_reply):
    """nbconvert's own message leaves out the compiler's, which come as a stream."""
    lines = [line for output in cell.outputs for line in (output.get("text") or output.get("evalue", "")).splitlines()]
    said = [line for line in lines if not line.lstrip().startswith(("at Microsoft.", "at System.", "--- End of"))]
    raise SystemExit("\n".join([f"Cell {cell_index + 1} failed:", cell.source, "", *said]))


class CheckAndTidy(Preprocessor):
    def preprocess_cell(self, cell, resources, index):
        if cell.cell_type == "code":
            # The kernel opens with a script that names this machine's addresses and ports, and Dro with all of plotly.js.
            cell.outputs = [output for output in cell.outputs if not any(mark in html(output) for mark in OPENING_SCRIPTS)]

            # A failed Fin is shown and not thrown, so it would otherwise pass unnoticed.
            failed = any("<h4>No result</h4>" in html(output) for output in cell.outputs)
            if failed != (ERROR_TAG in cell.metadata.get("tags", [])):
                problem = f"shows an error, but has no tag '{ERROR_TAG}'" if failed else f"has the tag '{ERROR_TAG}', but shows no error"
                raise SystemExit(f"Cell {index + 1} {problem}:\n{cell.source}")
        return cell, resources


c = get_config()  # noqa: F821
c.NbConvertApp.export_format = "notebook"
c.ExecutePreprocessor.enabled = True
c.ExecutePreprocessor.timeout = 300
c.ExecutePreprocessor.startup_timeout = 120
c.ExecutePreprocessor.record_timing = False
c.ExecutePreprocessor.on_cell_error = stop
c.Exporter.preprocessors = [CheckAndTidy]
