// Draws the pictures in this folder: dotnet run docs/images/draw.cs
// It needs chromium and ImageMagick's convert on PATH.
#:project ../../src/Dro.Charts/Dro.Charts.csproj
#:project ../../src/Dro.Tables/Dro.Tables.csproj
#:property PublishAot=false

using System.Diagnostics;
using Dro;
using Dro.Charts;
using Dro.Tables;

const string Legend = "mean true cost on synthetic data, shaded from the 20th to the 80th percentile";

var folder = (string)AppContext.GetData("EntryPointFileDirectoryPath")!;
var (law, loss) = (DemandLaw.Normal, Loss.Newsvendor(shortage: 19, holding: 1).OrThrow());

(string, WorstCase) Headed(string name, Solution solution) =>
    (
        FormattableString.Invariant(
            $"{name}: order {solution.Decision[0]:0}, cost at most {Math.Ceiling(solution.Cost)}"
        ),
        solution.WorstCase
    );

Save(
    "worst-case",
    (
        from demand in law.Draw(count: 80, seed: 1)
        from band in demand
            .ShapeBand(law.Support, law.Mode, 2 * law.Density(law.Mode), confidence: 0.8)
            .Bind(set => set.Minimize(loss))
        from shaped in demand
            .ShapeSet(law.Support, Shape.ModeAt(law.Mode), confidence: 0.8)
            .Bind(set => set.Minimize(loss))
        from figure in Plot.WorstCases(
            [Headed("the paper's band", band), Headed("the shape set", shaped)],
            demand,
            label: "demand"
        )
        select figure.Titled(
            "The worst demand that 80 synthetic observations allow, at 80% confidence, with the mode known"
        )
    ).OrThrow()
);
Save(
    "study-newsvendor",
    Fans("newsvendor", "shape-band", "ks", "shape-set", "tuned", "saa").Titled($"Newsvendor study: {Legend}")
);
Save("study-portfolio", Fans("portfolio").Titled($"Portfolio study: {Legend}"));

Figure Fans(string study, params Values<string> methods) =>
    StudyJournal
        .Read(Path.Combine(folder, "..", "results", $"{study}.jsonl"))
        .Bind(journal => Plot.Fans(journal.Study.Summarize(journal.Trials), methods))
        .OrThrow();

void Save(string name, Figure figure)
{
    var scratch = Directory.CreateTempSubdirectory("dro-images");
    var (page, shot) = (Path.Combine(scratch.FullName, "page.html"), Path.Combine(scratch.FullName, "shot.png"));
    File.WriteAllText(page, figure.ToHtml() + "<style>.modebar{display:none!important}</style>");
    Run(
        "chromium",
        [
            "--headless",
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
            .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>(),
            $"--user-data-dir={scratch.FullName}",
            "--window-size=1000,700",
            "--force-device-scale-factor=1.5",
            "--virtual-time-budget=5000",
            $"--screenshot={shot}",
            page,
        ]
    );
    Run(
        "convert",
        [
            shot,
            "-trim",
            "-bordercolor",
            "white",
            "-border",
            "16",
            "+repage",
            "+dither",
            "-colors",
            "128",
            "-strip",
            $"PNG8:{Path.Combine(folder, name)}.png",
        ]
    );
    scratch.Delete(recursive: true);
    Console.WriteLine($"{name}.png");
}

static void Run(string program, string[] arguments)
{
    using var process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardError = true })!;
    var complaints = process.StandardError.ReadToEnd();
    process.WaitForExit();
    if (process.ExitCode != 0)
    {
        throw new InvalidOperationException($"{program} failed. {complaints}");
    }
}
