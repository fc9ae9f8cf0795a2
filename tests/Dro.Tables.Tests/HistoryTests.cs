using System.Globalization;
using static Dro.Tables.Tests.Reading;

namespace Dro.Tables.Tests;

public class HistoryTests
{
    [Fact]
    public void The_last_rows_without_demand_are_the_periods_to_plan()
    {
        const string Text =
            "date,a,b,offer\n2024-01-01,5,1,1.0\n2024-01-02,,2,\n2024-01-03,7,3,0\n2024-01-04,8,,1\n2024-01-05,,,01\n";
        var dates = Enumerable.Range(1, 5).Select(day => new DateOnly(2024, 1, day)).ToValues();
        var offer = new EventColumn("offer", ["1", "", "0", "1", "1"]);

        var histories = HistoriesOf(Text, new() { Events = ["Offer"] });

        Assert.Equal(History.Of([5, null, 7, 8], dates, [offer]).OrThrow(), histories["a"]);
        Assert.Equal(History.Of([1, 2, 3, null], dates, [offer]).OrThrow(), histories["b"]);
        Assert.Equal(2, histories.Count);
        Assert.True(histories["a"].Dates.Span == histories["b"].Dates.Span);
    }

    [Fact]
    public void Without_dates_an_event_makes_a_coming_period()
    {
        var history = HistoriesOf("qty,what\n5,\n9,fair\n4,\n,fair\n", new() { Events = ["what"] })["qty"];

        Assert.Equal([5, 9, 4], history.Demand.Values.ToArray());
        Assert.Equal(["", "fair", "", "fair"], history.Events[0].Labels.ToArray());
        Assert.Empty(history.Dates);
    }

    [Fact]
    public void An_item_without_a_row_shares_only_the_events_that_all_items_have()
    {
        const string Text =
            "date,shop,item,qty,holiday,offer\n2024-01-01,n,1,5,0,1\n2024-01-01,n,2,6,0,0\n"
            + "2024-01-02,n,1,7,0,0\n2024-01-02,n,2,8,0,0\n2024-01-03,n,1,,1,1\n";

        var histories = HistoriesOf(Text, new() { Keys = ["shop", "item"], Events = ["holiday", "offer"] });

        Assert.Equal(["1", "0", "1"], histories["n / 1"].Events[1].Labels.ToArray());
        Assert.Equal(["0", "0", "1"], histories["n / 2"].Events[0].Labels.ToArray());
        Assert.Equal(["0", "0", ""], histories["n / 2"].Events[1].Labels.ToArray());
    }

    [Theory]
    [InlineData("year,qty\n2020,5\n2021,9\n2022,4\n", "2020-01-01")]
    [InlineData("month,qty\n2024-02,5\n2024-03,9\n2024-04,4\n", "2024-02-01")]
    [InlineData("date,qty\n2024-02-29,5\n2024-03-31,9\n2024-04-30,4\n", "2024-02-01")]
    [InlineData("date,qty\n2024-03-31,5\n2024-06-30,9\n2024-09-30,4\n", "2024-01-01")]
    [InlineData("week,qty\n2024-W02,5\n2024-W03,9\n2024-W04,4\n", "2024-01-08")]
    public void A_period_gives_its_first_day(string text, string first) =>
        Assert.Equal(first, HistoriesOf(text, new())["qty"].Dates[0].ToString("O", CultureInfo.InvariantCulture));

    [Fact]
    public void An_event_needs_a_column_of_its_own()
    {
        Table.Parse("item,qty\nA,1\nA,2\n", new() { Events = ["offer"] }).AssertAsksFor("event");
        Table.Parse("item,qty\nA,1\nA,2\n", new() { By = "item", Events = ["item"] }).AssertAsksFor("event");
    }

    private static Dictionary<string, History> HistoriesOf(string text, ReadOptions options) =>
        Parsed(text, options).Histories().OrThrow().ToDictionary(item => item.Name, item => item.History.OrThrow());
}
