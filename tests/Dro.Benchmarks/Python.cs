using System.Diagnostics;
using System.Text.Json;

namespace Dro.Benchmarks;

/// <summary>Runs a peer's script, which reads JSON and writes JSON.</summary>
internal static class Python
{
    public static JsonElement Run(string script, object inputs)
    {
        var interpreter = Environment.GetEnvironmentVariable("PYTHON") ?? "python3";
        var start = new ProcessStartInfo(interpreter, [Path.Combine(AppContext.BaseDirectory, script)])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
        };
        using var python = Process.Start(start)!;
        JsonSerializer.Serialize(python.StandardInput.BaseStream, inputs);
        python.StandardInput.Close();
        return JsonSerializer.Deserialize<JsonElement>(python.StandardOutput.ReadToEnd());
    }
}
