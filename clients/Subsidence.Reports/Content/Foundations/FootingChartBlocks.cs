using Google.Protobuf.Collections;
using Subsidence.Core.Explanations;
using Subsidence.Reports.Documents;
using Subsidence.Reports.Plots;
using Subsidence.Reports.Units;
using Subsidence.V1;
using static Subsidence.Reports.Content.Cells;

namespace Subsidence.Reports.Content.Foundations;

/// <summary>Design charts against width, with a curve for each ratio of length to width.</summary>
internal static class FootingChartBlocks
{
    // As many as there are colours. The tables hold every size.
    private const int MostCurves = 6;

    private static readonly Axis Width = new("Width B", Measure.Length) { IsTight = true };
    private static readonly Axis Pressure = new("Gross pressure", Measure.Stress) { ShowsZero = true };
    private static readonly Axis Settlement = new("Settlement", Measure.Settlement) { ShowsZero = true };

    public static IEnumerable<Block?> Of(IReadOnlyList<FootingChartRow> rows)
    {
        if (rows.Count == 0)
        {
            return [];
        }

        var families = Few([.. rows.GroupBy(row => row.LengthRatio).Select(family => family.ToList())]);
        IEnumerable<Trace> Curves(Func<FootingChartRow, double?> value, string what = "", bool isDashed = false) =>
            families.Select((family, order) => Curve($"{NameOf(family[0])} {what}".Trim(), family, value, Palette.At(order), isDashed));

        var first = families[0];
        var middle = rows.Where(row => row.WidthM == first[first.Count / 2].WidthM).ToList();
        var modulus = new Axis("ks", Measure.Subgrade) { ShowsZero = true };
        Block?[] ofSettlement = first[0].LoadSettlement is null ? [] :
        [
            new Chart("Settlement at the allowable pressure", Width, Settlement, Curves(row => row.AllowablePressure.Settlement.TotalM)),
            new Chart(
                "The limits of shear, and of settlement (dashed)", Width, Pressure with { IsLogarithmic = true, ShowsZero = false },
                [.. Curves(row => row.AllowablePressure.ShearLimitKpa), .. Curves(SettlementLimit, isDashed: true)
                    .Select(line => line with { Name = "" })]),
            new Chart("Subgrade modulus for springs", Width, modulus, Curves(Mean)),
            first[0].SubgradeModulus.HasCornerKnPerM3
                ? new Chart(
                    "Subgrade modulus at the centre, and at a corner (dashed)", Width, modulus,
                    [.. Curves(Centre), .. Curves(Corner, isDashed: true).Select(line => line with { Name = "" })])
                : null,
            AtOnePressure(first[0].LoadSettlement.PressuresKpa, Curves),
            Family($"Load and settlement, {NameOf(first[0])}".TrimEnd(',', ' '), first, row => $"B = {Figure.Rounded(row.WidthM)} m"),
            middle.Count > 1 ? Family($"Load and settlement, B = {Figure.Rounded(middle[0].WidthM)} m", middle, NameOf) : null,
        ];
        return
        [
            new Chart("Allowable pressure", Width, Pressure, Curves(row => row.AllowablePressure.ValueKpa)),
            .. ofSettlement,
            .. Tables(rows),
        ];
    }

    /// <summary>It stops at the ultimate pressure.</summary>
    public static Line LineOf(string name, LoadSettlementCurve curve, string colour) =>
        new(name, [.. curve.PressuresKpa.Take(curve.SettlementsM.Count)], curve.SettlementsM, colour);

    private static Chart AtOnePressure(
        RepeatedField<double> pressures, Func<Func<FootingChartRow, double?>, string, bool, IEnumerable<Trace>> curves)
    {
        int index = pressures.Count / 3;
        return new Chart(
            $"Settlement at {Figure.Rounded(pressures[index])} kPa", Width, Settlement,
            curves(row => At(row.LoadSettlement, index), "", false));
    }

    private static Chart Family(string title, List<FootingChartRow> rows, Func<FootingChartRow, string> name) => new(
        title, Pressure, Settlement with { IsDownward = true },
        Few(rows).Select((row, order) => LineOf(name(row), row.LoadSettlement, Palette.At(order))));

    private static IEnumerable<Block> Tables(IReadOnlyList<FootingChartRow> rows) =>
    [
        Table.Of("chart", "Every size", rows, Shown.InSummary)
            .Number("B", Measure.Length, row => row.WidthM)
            .Label("L/B", row => If(row.HasLengthRatio, row.LengthRatio))
            .Number("Ultimate", Measure.Stress, row => row.Bearing.UltimateKpa)
            .Number("Shear limit", Measure.Stress, row => row.AllowablePressure.ShearLimitKpa)
            .Number(
                "Weak layer",
                Measure.Stress,
                row => If(row.AllowablePressure.HasWeakLayerLimitKpa, row.AllowablePressure.WeakLayerLimitKpa))
            .Number("Settlement limit", Measure.Stress, SettlementLimit)
            .Number("Allowable", Measure.Stress, row => row.AllowablePressure.ValueKpa)
            .Text("Governs", row => Words(row.AllowablePressure.GovernedBy))
            .Number("Settlement", Measure.Settlement, row => row.AllowablePressure.Settlement?.TotalM)
            .Number("Elastic", Measure.Settlement, row => row.AllowablePressure.Settlement?.ElasticM, Shown.InFiles)
            .Number("Consolidation", Measure.Settlement, row => row.AllowablePressure.Settlement?.ConsolidationM, Shown.InFiles)
            .Number("Z", Measure.Length, row => row.AllowablePressure.Settlement?.InfluenceDepthM, Shown.InFiles)
            .Number("Es", Measure.Stress, row => row.AllowablePressure.Settlement?.ModulusKpa, Shown.InFiles)
            .Number("ks centre", Measure.Subgrade, Centre, Shown.InReport, NumberStyle.Significant)
            .Number("ks corner", Measure.Subgrade, Corner, Shown.InReport, NumberStyle.Significant)
            .Number("ks", Measure.Subgrade, Mean, style: NumberStyle.Significant).Build(),
        Table.Of(
            "load-settlement", "Settlement of every size at every pressure",
            rows.SelectMany(row => Rows(row.LoadSettlement?.PressuresKpa.Count ?? 0).Select(index => (Size: row, Index: index))),
            Shown.InFiles)
            .Number("B", Measure.Length, point => point.Size.WidthM)
            .Label("L/B", point => If(point.Size.HasLengthRatio, point.Size.LengthRatio))
            .Number("Pressure", Measure.Stress, point => point.Size.LoadSettlement.PressuresKpa[point.Index])
            .Number("Settlement", Measure.Settlement, point => At(point.Size.LoadSettlement, point.Index))
            .Text("Above the ultimate", point => YesNo(At(point.Size.LoadSettlement, point.Index) is null)).Build(),
    ];

    private static Line Curve(string name, List<FootingChartRow> family, Func<FootingChartRow, double?> value, string colour, bool isDashed)
    {
        var known = family.FindAll(row => value(row) is not null);
        return new Line(name, [.. known.Select(row => row.WidthM)], [.. known.Select(row => value(row)!.Value)], colour, isDashed);
    }

    private static List<T> Few<T>(List<T> all) =>
        all.Count <= MostCurves ? all : [.. Rows(MostCurves).Select(order => all[(all.Count - 1) * order / (MostCurves - 1)])];

    private static string NameOf(FootingChartRow row) => row.HasLengthRatio ? $"L/B = {Figure.Rounded(row.LengthRatio)}" : "";

    private static double? At(LoadSettlementCurve curve, int index) => index < curve.SettlementsM.Count ? curve.SettlementsM[index] : null;

    private static double? SettlementLimit(FootingChartRow row) =>
        If(row.AllowablePressure.HasSettlementLimitKpa, row.AllowablePressure.SettlementLimitKpa);

    private static double? Mean(FootingChartRow row) => row.SubgradeModulus is { HasMeanKnPerM3: true } ks ? ks.MeanKnPerM3 : null;

    private static double? Centre(FootingChartRow row) => row.SubgradeModulus is { HasCentreKnPerM3: true } ks ? ks.CentreKnPerM3 : null;

    private static double? Corner(FootingChartRow row) => row.SubgradeModulus is { HasCornerKnPerM3: true } ks ? ks.CornerKnPerM3 : null;
}
