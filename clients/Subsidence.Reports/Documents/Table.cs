using System.Globalization;
using Subsidence.Core.Explanations;
using Subsidence.Reports.Units;

namespace Subsidence.Reports.Documents;

/// <summary>Where a table or a column appears. Each level includes those after it.</summary>
internal enum Shown
{
    InSummary,
    InReport,
    InFiles,
}

/// <param name="Name">For its file and sheet: lower case with hyphens, at most 31 characters.</param>
internal sealed record Table(string Name, string Caption, int RowCount, IReadOnlyList<TableColumn> Columns, Shown Shown) : Block
{
    /// <summary>The rows that stand out, such as the chosen option.</summary>
    public IReadOnlySet<int> Marked { get; init; } = new HashSet<int>();

    public static TableBuilder<TRow> Of<TRow>(string name, string caption, IEnumerable<TRow> rows, Shown shown = Shown.InReport) =>
        new(name, caption, [.. rows], shown);

    /// <summary>The columns for one place, less those that are empty. Files keep them all, so that their shape does not vary.</summary>
    public List<TableColumn> ColumnsFor(Shown place) =>
        [.. Columns.Where(column => place == Shown.InFiles || (column.Shown <= place && !column.IsEmpty))];

    /// <summary>At most this many rows, spread evenly, the first, last and marked among them.</summary>
    public List<int> RowsWithin(int most) => RowCount <= most
        ? [.. Enumerable.Range(0, RowCount)]
        : [.. Enumerable.Range(0, most).Select(order => (int)((RowCount - 1L) * order / (most - 1))).Union(Marked).Order()];
}

internal abstract record TableColumn(string Name, Shown Shown)
{
    public abstract bool IsEmpty { get; }

    public virtual string Header(UnitSystem system) => Name;

    /// <summary>Every cell, as a reader sees it.</summary>
    public abstract string[] Texts(UnitSystem system);
}

/// <param name="IsProse">The cells are a service's sentences, whose quantities are converted; otherwise they are left as they are.</param>
internal sealed record TextColumn(string Name, Shown Shown, string[] Values, bool IsProse) : TableColumn(Name, Shown)
{
    public override bool IsEmpty => Array.TrueForAll(Values, value => value.Length == 0);

    public override string[] Texts(UnitSystem system) => IsProse ? [.. Values.Select(value => Prose.Convert(value, system))] : Values;
}

internal enum NumberStyle
{
    /// <summary>The same decimals all the way down, for three digits of the greatest value.</summary>
    Aligned,

    /// <summary>Three digits each, for values of very different size.</summary>
    Significant,

    /// <summary>A year or a count: no more decimals than it has, and no thousands separator.</summary>
    Label,
}

internal sealed record NumberColumn(string Name, Shown Shown, double?[] Values, Measure Measure, NumberStyle Style)
    : TableColumn(Name, Shown)
{
    public override bool IsEmpty => Array.TrueForAll(Values, value => value is null);

    public override string Header(UnitSystem system) => Measure.In(system).Label(Name);

    public double?[] In(UnitSystem system) => [.. Values.Select(value => value / Measure.In(system).Size)];

    public override string[] Texts(UnitSystem system)
    {
        double?[] values = In(system);
        double greatest = values.Max(value => Math.Abs(value ?? 0));
        int decimals = greatest < 1e-9 ? 0 : Math.Clamp(2 - (int)Math.Floor(Math.Log10(greatest / 2)), greatest < 1e5 ? 1 : 0, 9);
        return [.. values.Select(value => value is double number ? Text(number, decimals) : "")];
    }

    private string Text(double value, int decimals) => Style switch
    {
        NumberStyle.Significant => Figure.Rounded(value),
        NumberStyle.Label => value.ToString(Math.Abs(value) < 100 ? "0.######" : "0.##", CultureInfo.InvariantCulture),

        // A value that rounds to zero loses its sign.
        _ => (Math.Round(value, decimals) is var rounded and not 0 ? rounded : 0).ToString($"N{decimals}", CultureInfo.InvariantCulture),
    };
}
