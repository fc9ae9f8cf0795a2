using System.Diagnostics;

namespace Dro.Tables.Tests;

public sealed class OutputTests : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory();

    public OutputTests() => File.WriteAllText(At("in.csv"), "input");

    public void Dispose() => folder.Delete(recursive: true);

    [Theory]
    [InlineData("a\u001B[31mb", "a\uFFFD[31mb")]
    [InlineData("a\u009Bb\u202Ec\u2066", "a\uFFFDb\uFFFDc\uFFFD")]
    [InlineData("a\nb\tc\u2028d", "a b c d")]
    [InlineData("café 面包 👨‍💻", "café 面包 👨‍💻")]
    public void Text_cannot_act_on_a_terminal(string text, string expected) =>
        Assert.Equal(expected, SafeText.ForTerminal(text));

    [Fact]
    public void Messages_hold_no_control_codes()
    {
        var table = Reading.Parsed("a\u001B[2J,b\u0007\n1,x\n\u001B]0;,y\n3,z\n");

        Assert.DoesNotContain(
            string.Concat(table.Notes) + table.Items().OrThrow()[0].Sample.Error().Message,
            char.IsControl
        );
    }

    [Fact]
    public void Csv_holds_no_formulas_and_keeps_numbers_as_numbers() =>
        Assert.Equal(
            "item,'@order\n'=1+1,-1.5\n' -x,3\n\"a,\"\"b\"\"\",\n\"x;=1\",\n",
            Output.Csv(
                ["item", "@order"],
                [
                    ["=1+1", -1.5],
                    ["\t-x", 3],
                    ["a,\"b\"", double.NaN],
                    ["x;=1", default],
                ]
            )
        );

    [Fact]
    public void Writing_replaces_the_file_and_leaves_no_draft()
    {
        Output.Check(At("out.csv"), At("in.csv")).OrThrow();
        Assert.Single(folder.GetFiles());

        Output.Write(At("out.csv"), "first", At("in.csv")).OrThrow();
        Output.Write(At("out.csv"), "é", null).OrThrow();

        Assert.Equal("é"u8.ToArray(), File.ReadAllBytes(At("out.csv")));
        Assert.Equal(2, folder.GetFiles().Length);
    }

    [Theory]
    [InlineData("in.csv")]
    [InlineData("./other/../in.csv")]
    [InlineData("absent/out.csv")]
    [InlineData("")]
    [InlineData("a\0b")]
    public void The_input_and_impossible_paths_are_refused(string name) => AssertRefused(At(name), At("in.csv"));

    [Fact]
    public void Links_to_the_input_are_refused()
    {
        // Making a link needs a privilege on Windows.
        if (OperatingSystem.IsWindows())
        {
            return;
        }

        File.CreateSymbolicLink(At("soft.csv"), "in.csv");
        File.CreateSymbolicLink(At("loop.csv"), "loop.csv");
        Directory.CreateSymbolicLink(At("here"), ".");
        using var link = Process.Start("ln", [At("in.csv"), At("hard.csv")]);
        link.WaitForExit();

        Assert.All(["soft.csv", "loop.csv", "here/in.csv", "hard.csv"], name => AssertRefused(At(name), At("in.csv")));
        AssertRefused(At("in.csv"), At("here/soft.csv"));
    }

    private string At(string name) => Path.Join(folder.FullName, name);

    private void AssertRefused(string path, string input)
    {
        Assert.Equal(Output.Check(path, input).Error(), Output.Write(path, "output", input).Error());
        Assert.Equal("input", File.ReadAllText(At("in.csv")));
    }
}
