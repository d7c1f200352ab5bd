using Subsidence.Reports.Documents;
using Subsidence.Reports.Plots;
using Subsidence.Reports.Units;
using Subsidence.V1;

namespace Subsidence.Reports.Content.Foundations;

/// <summary>What the reports of the coastal manual's methods share.</summary>
internal static class ManualBlocks
{
    public static readonly Axis Depth = new("Depth", Measure.Length) { IsDownward = true, ShowsZero = true };
    public static readonly Measure Degrees = Measure.Fixed("°"), Days = Measure.Fixed("days");

    public static Tone ToneOf(IList<DesignCheck> checks) =>
        checks.Count == 0 ? Tone.Neutral : (checks.All(check => check.Passes) ? Tone.Good : Tone.Bad);

    public static string Headline(string subject, IList<DesignCheck> checks, string withNoChecks) => ToneOf(checks) switch
    {
        Tone.Good => $"{subject} meets every check that was made.",
        Tone.Bad => $"{subject} fails {checks.Count(check => !check.Passes)} of {checks.Count} checks.",
        _ => withNoChecks,
    };

    public static Line LineOf<T>(
        string name, IEnumerable<T> rows, Func<T, double> x, Func<T, double> y, string colour, bool isDashed = false) =>
        new(name, [.. rows.Select(x)], [.. rows.Select(y)], colour, isDashed);

    /// <summary>Null where there is no value.</summary>
    public static KeyFigure? Key(string label, double? value, Measure measure) => value is double known ? new(label, known, measure) : null;

    /// <summary>A table of one row, with a column for each value that is present.</summary>
    public static Table Row(string name, string caption, params (string Header, Measure Measure, double? Value)[] values) =>
        values.Aggregate(Table.Of(name, caption, [0]), (table, each) => table.Number(each.Header, each.Measure, _ => each.Value));
}
