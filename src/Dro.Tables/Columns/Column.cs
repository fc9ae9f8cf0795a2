using System.Text;
using static Dro.Tables.Wording;

namespace Dro.Tables;

/// <summary>One column of a frame, with a tally of its cells. Positions count the frame's rows from 0.</summary>
internal sealed class Column
{
    private const int Kinds = (int)CellKind.Text + 1;

    private readonly Frame frame;
    private readonly int[] counts = new int[Kinds];

    private Column(Frame frame, int index, string name)
    {
        (this.frame, Index, Name) = (frame, index, name);
        Hint = Vocabulary.Hint(frame.Names[index]);
    }

    public int Index { get; }

    /// <summary>A name that no other column has.</summary>
    public string Name { get; }

    public NameHint Hint { get; }

    /// <summary>Whether the header gives it no name, or one that pandas or R makes up for a nameless column.</summary>
    public bool IsUnnamed => frame.Names[Index] is "" or "...1" || frame.Names[Index].StartsWith("Unnamed: ", StringComparison.OrdinalIgnoreCase);

    public int Length => frame.Rows.Length;

    public int Filled => Length - CountOf(CellKind.Empty) - CountOf(CellKind.Missing);

    public bool HoldsDates => 2 * CountOf(CellKind.Date) > Filled;

    public bool HoldsNumbers => Filled > 0 && 2 * (CountOf(CellKind.Date) + CountOf(CellKind.Text)) <= Filled;

    /// <summary>The decimal mark of its numbers, which <see cref="DecimalMarks"/> settles.</summary>
    public DecimalMark Mark { get; set; }

    /// <summary>Why its numbers cannot be read, if the mark could not be settled.</summary>
    public DroError? Doubt { get; set; }

    public static Column[] AllOf(Frame frame, List<string> notes)
    {
        var columns = DistinctNames(frame.Names, notes).Select((name, index) => new Column(frame, index, name)).ToArray();

        // A row at a time, which is how the cells lie in memory.
        foreach (var row in frame.Rows)
        {
            foreach (var column in columns)
            {
                column.counts[(int)frame.Grid.Kind(row, column.Index)]++;
            }
        }

        return columns;
    }

    public int CountOf(CellKind kind) => counts[(int)kind];

    public CellKind Kind(int at) => frame.Grid.Kind(frame.Rows[at], Index);

    public string Text(int at) => frame.Grid.Text(frame.Rows[at], Index);

    public double Number(int at) => frame.Grid.Number(frame.Rows[at], Index, Mark);

    public DateReadings Date(int at) => frame.Grid.Date(frame.Rows[at], Index);

    public int Line(int at) => frame.Grid.Line(frame.Rows[at]);

    public bool RepeatsAbove(int at) => at > 0 && frame.Grid.Bytes(frame.Rows[at], Index).SequenceEqual(frame.Grid.Bytes(frame.Rows[at - 1], Index));

    /// <summary>The first position that passes the test, or -1.</summary>
    public int Find(Func<int, bool> test) => Enumerable.Range(0, Length).FirstOrDefault(test, -1);

    /// <summary>The start of a sentence about one cell.</summary>
    public string Cite(int at) => Say($"Row {Line(at)} of column {Quote(Name)} holds {(Kind(at) == CellKind.Empty ? "nothing" : Quote(Text(at)))}");

    /// <summary>Why a cell that gave no number is not just a missing value, or null if it is.</summary>
    public DroError? Fault(int at) => Kind(at) switch
    {
        CellKind.Empty or CellKind.Missing => null,
        CellKind.PointNumber or CellKind.CommaNumber => Faults.Bad(
            $"{Cite(at)}, which is not a number with a decimal {(Mark == DecimalMark.Point ? "point" : "comma")}.",
            $"Correct the cell, or give --decimal {(Mark == DecimalMark.Point ? "comma" : "point")} if that is the file's mark.",
            "decimal"),
        _ => Faults.Bad(
            $"{Cite(at)}, which is not a number.",
            at == 0 && frame.HasHeader
                ? Say($"Correct it, or empty it if the value is missing. If this row is the header, give --skip {Line(at) - 1}.")
                : "Correct it, or empty it if the value is missing."),
    };

    /// <summary>Numbers each distinct text in the order in which it first appears. Null if there are more than <paramref name="most"/>.</summary>
    public (int[] Codes, List<string> Texts)? Encode(int most)
    {
        var (codes, texts, buffer) = (new int[Length], new List<string>(), new char[256]);
        var known = new Dictionary<string, int>(StringComparer.Ordinal).GetAlternateLookup<ReadOnlySpan<char>>();
        for (var at = 0; at < codes.Length && texts.Count <= most; at++)
        {
            var bytes = frame.Grid.Bytes(frame.Rows[at], Index).TrimStart(Grid.StoredNumber);
            var text = Encoding.UTF8.TryGetChars(bytes, buffer, out var length) ? buffer.AsSpan(0, length) : Text(at).ToCharArray();

            // A no-break space cannot be seen, and would split an item's history in two.
            text.Replace('\u00A0', ' ');
            if (!known.TryGetValue(text, out codes[at]))
            {
                texts.Add(text.ToString());
                known.Dictionary[texts[^1]] = codes[at] = texts.Count - 1;
            }
        }

        return texts.Count > most ? null : (codes, texts);
    }

    private static string[] DistinctNames(string[] given, List<string> notes)
    {
        var (taken, copies, renamed) = (given.ToHashSet(), new Dictionary<string, int>(), new List<string>());
        var names = new string[given.Length];
        for (var i = 0; i < names.Length; i++)
        {
            var stem = names[i] = given[i] == "" ? Say($"column {i + 1}") : given[i];
            if (given[i] == "" ? taken.Add(stem) : copies.TryAdd(stem, 1))
            {
                continue;
            }

            do
            {
                names[i] = Say($"{stem} ({copies[stem] = copies.GetValueOrDefault(stem, 1) + 1})");
            }
            while (!taken.Add(names[i]));
            renamed.Add(names[i]);
        }

        if (renamed.Count > 0)
        {
            notes.Add($"Some columns share a name, so the later ones are called {QuoteAll(renamed)}.");
        }

        return names;
    }
}
