using System.Diagnostics;
using System.Net.WebSockets;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Dro.Charts.Tests;

/// <summary>What a page did once it had settled.</summary>
/// <param name="Charts">The charts in which Plotly drew some marks.</param>
/// <param name="Labels">The text inside those charts.</param>
/// <param name="Errors">Exceptions, and errors and warnings on the console.</param>
/// <param name="Requests">Everything that it asked for, apart from itself and inline data.</param>
public sealed record Visit(int Charts, string[] Labels, string[] Errors, string[] Requests);

public sealed class BrowserFactAttribute : FactAttribute
{
    public BrowserFactAttribute() => Skip = Browser.ReasonToSkip;
}

public sealed class BrowserTheoryAttribute : TheoryAttribute
{
    public BrowserTheoryAttribute() => Skip = Browser.ReasonToSkip;
}

/// <summary>A headless Chromium, driven through its DevTools protocol.</summary>
public sealed class Browser : IDisposable
{
    private const string Missing =
        "No Chromium was found. Put chromium on PATH, or set DRO_BROWSER to a Chromium-based browser.";

    private const string Settled = """
        new Promise(async function poll(done) {
          if (document.readyState != "complete") return setTimeout(poll, 20, done);
          // A notebook unpacks or fetches plotly.js after the page has loaded.
          await Promise.allSettled([window.droPlotly]);
          const charts = [...document.querySelectorAll(".dro-chart")];
          if (charts.some(chart => chart.dataset.drawn === "" && chart.layout)) return setTimeout(poll, 20, done);
          // An unhandled rejection is reported by a task of its own, which must run first.
          setTimeout(done, 250, {
            charts: charts.filter(chart => chart.dataset.drawn && chart.querySelector(".trace path, .hm image")).length,
            labels: [...document.querySelectorAll(".dro-chart text")].map(label => label.textContent),
          });
        })
        """;

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("dro-browser");
    private readonly ClientWebSocket socket = new();
    private Process? process;
    private int calls;

    /// <summary>Under CI nothing is skipped, so a missing browser fails.</summary>
    public static string? ReasonToSkip =>
        Program is null && Environment.GetEnvironmentVariable("CI") != "true" ? Missing : null;

    private static string? Program { get; } =
        Environment.GetEnvironmentVariable("DRO_BROWSER") is { Length: > 0 } given
            ? given
            : (
                from name in new[] { "chromium", "chromium-browser", "google-chrome", "chrome.exe" }
                from place in (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
                select Path.Combine(place, name)
            ).FirstOrDefault(File.Exists);

    /// <summary>Writes a file, and gives its address.</summary>
    public string Save(string name, string text)
    {
        var path = Path.Combine(folder.FullName, name);
        File.WriteAllText(path, text);
        return new Uri(path).AbsoluteUri;
    }

    public async Task<Visit> Open(string html)
    {
        // Only a hung browser reaches this limit.
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(3));
        await Start(patience.Token);
        var address = Save($"page-{calls}.html", html);
        var events = new List<JsonNode>();
        Task<JsonNode> Ask(string method, object arguments, string? tab = null) =>
            Call(method, arguments, tab, events, patience.Token);

        var created = await Ask("Target.createTarget", new { url = "about:blank" });
        var targetId = (string)created["targetId"]!;
        var attached = await Ask("Target.attachToTarget", new { targetId, flatten = true });
        var tab = (string)attached["sessionId"]!;
        foreach (var domain in new[] { "Page", "Network", "Runtime", "Log" })
        {
            await Ask($"{domain}.enable", new { }, tab);
        }

        await Ask("Page.navigate", new { url = address }, tab);
        var untilSettled = new
        {
            expression = Settled,
            awaitPromise = true,
            returnByValue = true,
        };
        var settled = await Ask("Runtime.evaluate", untilSettled, tab);
        var seen = settled["result"]!["value"]!;

        // A tab's events arrive in order with its answers, so one more answer brings in all that are pending.
        var pause = new { expression = "new Promise(done => setTimeout(done, 50))", awaitPromise = true };
        await Ask("Runtime.evaluate", pause, tab);
        await Ask("Target.closeTarget", new { targetId });

        var own = events
            .Where(message => (string?)message["sessionId"] == tab)
            .ToLookup(message => (string?)message["method"], message => message["params"]!);
        return new((int)seen["charts"]!, seen["labels"].Deserialize<string[]>()!, Errors(own), Requests(own, address));
    }

    public void Dispose()
    {
        socket.Dispose();
        process?.Kill(entireProcessTree: true);
        process?.WaitForExit();
        process?.Dispose();
        try
        {
            folder.Delete(recursive: true);
        }
        catch (IOException)
        {
            // A dying child of the browser may still be writing to the profile, which is no fault of a page.
        }
    }

    private static string[] Errors(ILookup<string?, JsonNode> events)
    {
        var thrown = events["Runtime.exceptionThrown"];
        var printed = events["Runtime.consoleAPICalled"].Where(call => (string?)call["type"] is "error" or "warning");
        var logged = events["Log.entryAdded"].Where(log => (string?)log["entry"]!["level"] == "error");
        return [.. thrown.Concat(printed).Concat(logged).Select(error => error.ToJsonString())];
    }

    private static string[] Requests(ILookup<string?, JsonNode> events, string page)
    {
        var urls = events["Network.requestWillBeSent"].Select(sent => (string)sent["request"]!["url"]!);
        return [.. urls.Where(url => url != page && !url.StartsWith("data:", StringComparison.Ordinal))];
    }

    /// <summary>Watches the browser's error stream for the address that it listens on.</summary>
    private static void Announce(string? line, TaskCompletionSource<Uri> listening)
    {
        if (line is null)
        {
            listening.TrySetException(new InvalidOperationException($"{Program} stopped before it was ready."));
        }
        else if (line.Split("DevTools listening on ") is [_, var address])
        {
            listening.TrySetResult(new(address));
        }
    }

    private async Task Start(CancellationToken token)
    {
        if (process is not null)
        {
            return;
        }

        string[] flags =
        [
            "--headless",
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
            "--remote-debugging-port=0",
            $"--user-data-dir={Path.Combine(folder.FullName, "profile")}",
            // Chromium will not start as root with its sandbox on.
            .. !OperatingSystem.IsWindows() && Environment.IsPrivilegedProcess
                ? ["--no-sandbox"]
                : Array.Empty<string>(),
            "about:blank",
        ];
        var listening = new TaskCompletionSource<Uri>();
        process = Process.Start(
            new ProcessStartInfo(Program ?? throw new InvalidOperationException(Missing), flags)
            {
                RedirectStandardError = true,
            }
        )!;
        process.ErrorDataReceived += (_, line) => Announce(line.Data, listening);
        process.BeginErrorReadLine();
        await socket.ConnectAsync(await listening.Task.WaitAsync(token), token);
    }

    /// <summary>Sends a command, and keeps the events that arrive before its answer.</summary>
    private async Task<JsonNode> Call(
        string method,
        object arguments,
        string? tab,
        List<JsonNode> events,
        CancellationToken token
    )
    {
        var id = ++calls;
        object command = tab is null
            ? new
            {
                id,
                method,
                @params = arguments,
            }
            : new
            {
                id,
                method,
                @params = arguments,
                sessionId = tab,
            };
        await socket.SendAsync(JsonSerializer.SerializeToUtf8Bytes(command), WebSocketMessageType.Text, true, token);
        while (true)
        {
            var message = await Receive(token);
            if ((int?)message["id"] == id)
            {
                return message["result"] ?? throw new InvalidOperationException($"{method} failed: {message["error"]}");
            }

            // A dialog would block the page, and means that a name ran as a script.
            Assert.NotEqual("Page.javascriptDialogOpening", (string?)message["method"]);
            events.Add(message);
        }
    }

    private async Task<JsonNode> Receive(CancellationToken token)
    {
        using var whole = new MemoryStream();
        var buffer = new byte[65_536];
        WebSocketReceiveResult part;
        do
        {
            part = await socket.ReceiveAsync(buffer, token);
            whole.Write(buffer, 0, part.Count);
        } while (!part.EndOfMessage);

        return JsonNode.Parse(whole.ToArray())!;
    }
}
