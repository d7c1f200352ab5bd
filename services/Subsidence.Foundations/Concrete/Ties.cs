using Subsidence.Foundations.BuildingCode;
using Subsidence.Foundations.Loads;
using Subsidence.V1;

namespace Subsidence.Foundations.Concrete;

/// <summary>The beams that keep footings from moving apart.</summary>
internal static class Ties
{
    private const double LeastSideMm = 300, LeastBarMm = 14, LeastStirrupMm = 8, WidestStirrupsMm = 250;
    private const int FewestBars = 4;

    public static TieBeam Between(Support first, Support second, Loading loading, FoundationDesign design, CheckSheet sheet)
    {
        var given = design.Ties ?? new TieBeams();
        double LoadOf(Combination combination) =>
            Math.Max(combination.Loads[first.Index].Vertical, combination.Loads[second.Index].Vertical);

        var heaviest = loading.Strength.MaxBy(LoadOf)!;
        double tension = (given.HasTensionShare ? given.TensionShare : 0.1) * Math.Max(0, LoadOf(heaviest));
        double steel = 1000 * tension / (0.9 * new Section(design.Concrete ?? new(), 0).YieldMpa);
        double bar = given.HasBarDiameterMm ? given.BarDiameterMm : LeastBarMm;
        int count = given.HasBarCount ? given.BarCount : Math.Max(FewestBars, 2 * (int)Math.Ceiling(steel / Section.BarArea(bar) / 2));
        sheet.Add(Guideline.TieSteel, steel, count * Section.BarArea(bar), $"{first.Name} to {second.Name}: {heaviest.Name}");
        double[] shortfalls =
        [
            (double)FewestBars / count, LeastBarMm / bar, given.HasSideMm ? LeastSideMm / given.SideMm : 1,
            given.HasStirrupDiameterMm ? LeastStirrupMm / given.StirrupDiameterMm : 1,
            given.HasStirrupSpacingMm ? given.StirrupSpacingMm / WidestStirrupsMm : 1,
        ];
        sheet.Add(Guideline.TieDetails, shortfalls.Max(), 1);
        return new TieBeam
        {
            First = first.Name,
            Second = second.Name,
            TensionKn = tension,
            ComputedMm2 = steel,
            BarCount = count,
            BarDiameterMm = bar,
        };
    }
}
