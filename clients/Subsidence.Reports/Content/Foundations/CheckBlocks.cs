using Subsidence.Core.Explanations;
using Subsidence.Reports.Documents;
using Subsidence.Reports.Units;
using Subsidence.V1;
using static Subsidence.Reports.Content.Cells;

namespace Subsidence.Reports.Content.Foundations;

/// <summary>A design's checks: those made, those that only inform, and those left to the designer.</summary>
internal static class CheckBlocks
{
    public static Section Checks(IEnumerable<DesignCheck> checks, params IEnumerable<Block?> more) =>
        new("Checks", [Of("checks", Caption(checks), checks, Shown.InSummary).Build(), .. more]);

    public static Table Informative(IEnumerable<DesignCheck> checks) =>
        Of("informative-checks", "Other limits, which inform and do not decide", checks, Shown.InReport).Mark(_ => false);

    public static Section NotChecked(IEnumerable<OmittedCheck> omitted) => new(
        "Not checked",
        Table.Of("not-checked", "What the designer must still see to", omitted)
            .Text("Matter", each => Spaced(each.Name))
            .Prose("Why", each => each.Reason)
            .Text("Clause", each => each.Clause).Build());

    /// <summary>A share of no capacity at all is not a number worth showing.</summary>
    public static KeyFigure MostUsed(IEnumerable<DesignCheck> checks, double utilisation) =>
        checks.Any(check => check is { Passes: false, Capacity: 0 })
            ? new("Most used, bars aside", "no capacity")
            : new("Most used, bars aside", utilisation, Measure.Percent);

    public static string Spaced(string name) => name.Replace('_', ' ');

    private static string Caption(IEnumerable<DesignCheck> checks) => checks.Any(check => check.Unit.Length == 0)
        ? "Demand against capacity; of a safety factor, that required against that reached"
        : "Demand against capacity";

    private static TableBuilder<DesignCheck> Of(string name, string caption, IEnumerable<DesignCheck> checks, Shown shown) =>
        Table.Of(name, caption, checks, shown)
            .Text("Check", check => Spaced(check.Name))
            .Text("Compares", check => check.Description, Shown.InReport)
            .Prose("Demand", check => $"{Figure.Rounded(check.Demand)} {check.Unit}".TrimEnd())
            .Prose("Capacity", check => $"{Figure.Rounded(check.Capacity)} {check.Unit}".TrimEnd())
            .Number("Used", Measure.Percent, check => If(check.Capacity > 0 || check.Passes, check.Utilisation))
            .Text("Met", check => YesNo(check.Passes))
            .Text("Governed by", check => check.GoverningCombination, Shown.InReport)
            .Text("Clause", check => check.Clause, Shown.InReport)
            .Number("Demand value", Measure.Plain, check => check.Demand, Shown.InFiles)
            .Number("Capacity value", Measure.Plain, check => check.Capacity, Shown.InFiles)
            .Text("Unit", check => check.Unit, Shown.InFiles)
            .Mark(check => !check.Passes);
}
