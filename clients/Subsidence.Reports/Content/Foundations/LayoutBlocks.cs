using Subsidence.Core.Explanations;
using Subsidence.Reports.Documents;
using Subsidence.Reports.Plots;
using Subsidence.Reports.Units;
using Subsidence.V1;
using static Subsidence.Reports.Content.Cells;

namespace Subsidence.Reports.Content.Foundations;

/// <summary>The footings of a building: their plan, their schedule and their bars.</summary>
internal static class LayoutBlocks
{
    private static readonly string[] MainChecks =
        ["bearing", "weak_layer_bearing", "sliding", "overturning", "uplift", "total_settlement", "one_way_shear", "punching_shear"];

    public static IEnumerable<KeyFigure> Figures(FootingRequest request, FootingResult result)
    {
        var layout = result.Layout;
        yield return new("Concrete", layout.ConcreteM3, Measure.Volume);
        yield return new("Steel in meshes", layout.SteelKg, Measure.Mass);
        if (layout.HasCost)
        {
            yield return new("Cost", $"{Figure.Rounded(layout.Cost)} {request.Sizing.Currency}".TrimEnd());
        }

        if (layout.Columns.Count > 0)
        {
            yield return new("Greatest settlement", layout.Columns.Max(column => column.TotalM), Measure.Settlement);
        }

        yield return CheckBlocks.MostUsed(result.Checks, result.Utilisation);
    }

    public static IEnumerable<Section> Sections(FootingRequest request, FootingLayout layout)
    {
        var members = layout.Footings.Select(footing => (footing.Name, footing.Reinforcement)).ToList();
        static double? Used(DesignedFooting footing, string check) =>
            footing.Checks.FirstOrDefault(each => each.Name == check)?.Utilisation;

        yield return new Section(
            "Footings",
            Plan(request, layout),
            Table.Of("footings", "Schedule", layout.Footings, Shown.InSummary)
                .Text("Footing", footing => footing.Name)
                .Text("Form", footing => Words(footing.Form) + (footing.Rigid ? "" : ", flexible"), Shown.InReport)
                .Number("x", Measure.Length, footing => footing.XM, Shown.InReport)
                .Number("y", Measure.Length, footing => footing.YM, Shown.InReport)
                .Number("Size x", Measure.Length, footing => footing.SizeXM)
                .Number("Size y", Measure.Length, footing => footing.SizeYM)
                .Number("Thickness", Measure.Length, footing => footing.ThicknessM)
                .Number("Service pressure", Measure.Stress, footing => footing.ServicePressureKpa)
                .Number("Shear limit", Measure.Stress, footing => footing.ShearLimitKpa, Shown.InReport)
                .Number(
                    "Settlement limit",
                    Measure.Stress,
                    footing => If(footing.HasSettlementLimitKpa, footing.SettlementLimitKpa),
                    Shown.InReport)
                .Number("Peak pressure", Measure.Stress, footing => footing.BasePressure?.PeakKpa, Shown.InReport)
                .Number("Least contact", Measure.Percent, footing => footing.LeastContactShare, Shown.InReport)
                .Number("Concrete", Measure.Volume, footing => footing.ConcreteM3)
                .Number("Cost", Measure.Plain, footing => If(footing.HasCost, footing.Cost), Shown.InFiles)
                .Text("Passes", footing => YesNo(footing.Passes))
                .Mark(footing => !footing.Passes).Build(),
            MainChecks.Aggregate(
                Table.Of("utilisation", "How much of each limit is used", layout.Footings).Text("Footing", footing => footing.Name),
                (table, check) => table.Number(CheckBlocks.Spaced(check), Measure.Percent, footing => Used(footing, check))).Build(),
            Table.Of(
                "footing-checks",
                "Every check of every footing",
                layout.Footings.SelectMany(footing => footing.Checks.Select(check => (footing.Name, Check: check))),
                Shown.InFiles)
                .Text("Footing", row => row.Name)
                .Text("Check", row => row.Check.Name)
                .Number("Demand", Measure.Plain, row => row.Check.Demand)
                .Number("Capacity", Measure.Plain, row => row.Check.Capacity)
                .Text("Unit", row => row.Check.Unit)
                .Number("Used", Measure.Percent, row => row.Check.Utilisation)
                .Text("Governed by", row => row.Check.GoverningCombination)
                .Text("Clause", row => row.Check.Clause).Build());
        yield return new Section(
            "Settlement of the columns",
            Table.Of("column-settlements", "Under service loads", layout.Columns)
                .Text("Column", column => column.Name)
                .Number("Total", Measure.Settlement, column => column.TotalM)
                .Number("Caused by other footings", Measure.Settlement, column => column.FromNeighboursM).Build(),
            ShallowBlocks.Pairs(layout.Pairs));
        yield return new Section(
            "Reinforcement",
            ShallowBlocks.Bars(members),
            ShallowBlocks.FaceSteel(members),
            Table.Of("ties", "Ties", layout.Ties)
                .Text("From", tie => tie.First)
                .Text("To", tie => tie.Second)
                .Number("Tension", Measure.Force, tie => tie.TensionKn)
                .Number("Computed", Measure.Fixed("mm²"), tie => tie.ComputedMm2)
                .Label("Bars", tie => tie.BarCount)
                .Number("Diameter", Measure.Fixed("mm"), tie => tie.BarDiameterMm, style: NumberStyle.Label).Build());
    }

    private static PlanDrawing Plan(FootingRequest request, FootingLayout layout)
    {
        var places = request.Columns.ToDictionary(column => column.Name);
        var ties = layout.Ties.Select(tie => new Line(
            "Tie", [places[tie.First].XM, places[tie.Second].XM], [places[tie.First].YM, places[tie.Second].YM], Palette.Orange,
            IsDashed: true));
        var shapes = layout.Footings.Select(footing => new Shape(
            footing.Passes ? "Passes" : "Fails",
            [.. new[] { -0.5, 0.5, 0.5, -0.5 }.Select(side => footing.XM + (side * footing.SizeXM))],
            [.. new[] { -0.5, -0.5, 0.5, 0.5 }.Select(side => footing.YM + (side * footing.SizeYM))],
            footing.Passes ? Palette.Sky : Palette.Vermilion)
        {
            Opacity = 0.4,
        });
        return new PlanDrawing("Plan", [.. ties, .. shapes, ShallowBlocks.ColumnPins(request.Columns, named: true)]) { IsWide = true };
    }
}
