namespace Dro.Cli.Tests;

public class ParsingTests : Scratch
{
    private const string Order = "newsvendor - --shortage 3 --holding 1 --method saa --json";

    [Theory]
    [InlineData("--header yes", "101", 4)]
    [InlineData("--header NO", "column 1", 5)]
    [InlineData("--header=yes --totals yes", "101", 3)]
    [InlineData("--header yes --totals no", "101", 4)]
    public void Yes_and_no_settle_the_first_row_and_the_last(string options, string name, int observations)
    {
        var item = Dro($"{Order} {options}", "101;102\n2;1\n4;5\n6;3\n5;4\n").Item;

        Assert.Equal(name, item.GetProperty("name").GetString());
        Assert.Equal(observations, item.GetProperty("observations").GetInt32());
    }

    [Theory]
    [InlineData(
        "newsvendor --tunee ./sold.csv --shortage 3 --holding 1",
        "option '--tunee' here. Did you mean --tune?"
    )]
    [InlineData("newsvendor ./sold.csv --shortgae=3 --holding 1", "option '--shortgae' here. Did you mean --shortage?")]
    [InlineData($"{Order} -tune", "option '-tune' here. Did you mean --tune?")]
    [InlineData($"{Order} --conf 0.9", "option '--conf' here. Did you mean --confidence?")]
    [InlineData($"{Order} --verbose", "option '--verbose' here.")]
    [InlineData("study newsvendor --sizes 10 --trails 3", "option '--trails' here. Did you mean --trials?")]
    [InlineData("newsvender ./sold.csv --shortage 3", "command 'newsvender' here. Did you mean newsvendor?")]
    [InlineData("study marge ./a.jsonl", "command 'marge' here. Did you mean merge?")]
    public void An_unknown_word_is_the_only_one_blamed(string line, string unknown)
    {
        var ran = Dro(line);

        Assert.Equal(2, ran.Exit);
        Assert.Equal(
            [$"error: There is no {unknown}", "Add --help to see the commands and their options.", ""],
            ran.Error.Split(Environment.NewLine)
        );
    }

    [Theory]
    [InlineData("--column -x", "-x")]
    [InlineData("--column=--tune", "--tune")]
    public void A_value_may_look_like_an_option(string options, string name) =>
        Assert.Equal(
            name,
            Dro($"{Order} {options}", "-x,--tune\n2,1\n4,5\n6,3\n").Item.GetProperty("name").GetString()
        );

    [Theory]
    [InlineData("newsvendor --shortage 3 --holding 1 -- --odd.csv", "There is no file '--odd.csv'")]
    [InlineData("study merge ", "An argument is empty")]
    public void An_odd_name_of_a_file_gets_its_own_error(string line, string hint) =>
        Assert.Contains(hint, Dro(line).Error, StringComparison.Ordinal);

    [Fact]
    public void Every_punctuation_sign_separates_cells_or_is_refused_with_advice_that_helps()
    {
        Assert.All("!#$%&'()*+,-./:;<=>?@[\\]^_`{|}~", sign =>
            Assert.Equal(2, SeparatedBy(sign).Json.GetProperty("items").GetArrayLength())
        );
        var quoted = SeparatedBy('"');
        Assert.Equal(2, quoted.Exit);
        Assert.Matches("cannot separate cells, because .* Replace it in the file", quoted.Error);

        Ran SeparatedBy(char sign) => Dro($"{Order} --separator {sign}", "a b\n2 1\n4 5\n6 3\n".Replace(' ', sign));
    }

    [Fact]
    public void Help_is_given_whatever_else_is_wrong() =>
        Assert.Equal(0, Dro("newsvendor --tunee --order x --help").Exit);
}
