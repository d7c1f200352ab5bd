using System.Text.Json;
using Subsidence.Core.Explanations;
using Subsidence.Core.Inputs;
using Subsidence.Foundations.Stresses;
using Subsidence.V1;

namespace Subsidence.Foundations.Loads;

/// <summary>What a column puts on a foundation, in kN and kN·m. A moment presses down the side toward which it is named.</summary>
internal readonly record struct ColumnLoad(double Vertical, double AlongX = 0, double AlongY = 0, double MomentX = 0, double MomentY = 0)
{
    /// <summary>With x and y in each other's place.</summary>
    public ColumnLoad Turned => new(Vertical, AlongY, AlongX, MomentY, MomentX);

    public bool IsCentral => this is { AlongX: 0, AlongY: 0, MomentX: 0, MomentY: 0 };

    public ColumnLoad Plus(ColumnLoad other, double factor = 1) => new(
        Vertical + (factor * other.Vertical), AlongX + (factor * other.AlongX), AlongY + (factor * other.AlongY),
        MomentX + (factor * other.MomentX), MomentY + (factor * other.MomentY));

    /// <summary>The same load at the underside of a slab.</summary>
    public ColumnLoad Below(double thickness) =>
        this with { MomentX = MomentX + (AlongX * thickness), MomentY = MomentY + (AlongY * thickness) };
}

/// <summary>A column in its place.</summary>
internal sealed record Support(int Index, Column Column, Rectangle Plan)
{
    public const double UsualSideM = 0.4;

    public string Name => Column.Name;

    public string Path => FieldPath.Element("columns", Name, Index);

    public static Support Of(Column column, int index)
    {
        double sizeX = column.HasSizeXM ? column.SizeXM : column.HasSizeYM ? column.SizeYM : UsualSideM;
        return new(index, column, Rectangle.Around(column.XM, column.YM, sizeX, column.HasSizeYM ? column.SizeYM : sizeX));
    }

    public double DistanceTo(Support other) => double.Hypot(Plan.X - other.Plan.X, Plan.Y - other.Plan.Y);
}

/// <param name="Loads">One for each column.</param>
internal sealed record LoadCase(string Name, LoadKind Kind, ColumnLoad[] Loads)
{
    public ColumnLoad Total => Loads.Aggregate(default(ColumnLoad), (sum, load) => sum.Plus(load));
}

/// <summary>The columns' unfactored loads, sorted into cases.</summary>
internal static class LoadCases
{
    /// <summary>The first two cases are always there, and also take the foundation's weight and any load spread over it.</summary>
    public const int Dead = 0, Live = 1;

    private const int MostCases = 100;

    public static List<LoadCase> Read(IReadOnlyList<Column> columns, IReadOnlyList<Reaction> reactions, Faults faults)
    {
        List<LoadCase> cases =
        [
            new("dead", LoadKind.Dead, [.. columns.Select(column => new ColumnLoad(column.DeadKn))]),
            new("live", LoadKind.Live, [.. columns.Select(column => new ColumnLoad(column.LiveKn))]),
        ];
        var places = columns.Index().DistinctBy(entry => entry.Item.Name).ToDictionary(entry => entry.Item.Name, entry => entry.Index);
        foreach (var (index, row) in reactions.Index())
        {
            string name = CaseOf(row);
            var known = cases.Find(loadCase => loadCase.Name == name);
            if (!places.TryGetValue(row.Column, out int place))
            {
                faults.Add(
                    $"reactions[{index}].column",
                    $"is '{row.Column}', which is not in columns; {Spelling.Suggest(row.Column, places.Keys)}.");
            }
            else if (known is not null && known.Kind != row.Kind)
            {
                faults.Add($"reactions[{index}].kind", $"is {NameOf(row.Kind)}, but the case '{name}' is already {NameOf(known.Kind)}.");
            }
            else if (known is null && cases.Count == MostCases)
            {
                faults.Add("reactions", $"has more than {MostCases} load cases. Rows of one case need the same load_case.");
            }
            else
            {
                if (known is null)
                {
                    cases.Add(known = new LoadCase(name, row.Kind, new ColumnLoad[columns.Count]));
                }

                known.Loads[place] = known.Loads[place].Plus(new ColumnLoad(
                    row.VerticalKn, row.HorizontalAlongXKn, row.HorizontalAlongYKn, row.MomentAlongXKnM, row.MomentAlongYKnM));
            }
        }

        return cases;
    }

    /// <summary>The slips that a table from another program brings, each of which takes load away.</summary>
    public static void Findings(Explanation explanation, IReadOnlyList<LoadCase> cases, IReadOnlyList<Reaction> reactions)
    {
        foreach (var weight in cases.Where(term => IsWeight(term.Kind) && term.Total.Vertical < 0))
        {
            explanation.Warn(
                    "weight_acts_upward",
                    $"The load case '{weight.Name}' adds up to {Figure.Rounded(-weight.Total.Vertical)} kN upward. Vertical loads are "
                    + "positive down: check its sign.")
                .About("reactions");
        }

        var repeated = reactions.Where(row => row.Kind is LoadKind.Earthquake or LoadKind.Wind)
            .GroupBy(row => (row.Column, Case: CaseOf(row)))
            .Where(rows => rows.Count() > 1);
        foreach (var (column, name) in repeated.Select(rows => rows.Key).DistinctBy(key => key.Case))
        {
            explanation.Warn(
                    "lateral_rows_added",
                    $"'{column}' has several rows in the load case '{name}'. They were added, and may cancel. Give each direction, and "
                    + "each side of an envelope, its own load_case.")
                .About("reactions");
        }
    }

    private static bool IsWeight(LoadKind kind) => kind
        is LoadKind.Dead or LoadKind.Live or LoadKind.LightLive or LoadKind.RoofLive or LoadKind.Snow or LoadKind.Rain;

    private static string CaseOf(Reaction row) => row.LoadCase.Length > 0 ? row.LoadCase : NameOf(row.Kind);

    private static string NameOf(LoadKind kind) => JsonNamingPolicy.SnakeCaseLower.ConvertName(kind.ToString());
}
