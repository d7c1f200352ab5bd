using Subsidence.Foundations.BuildingCode;
using Subsidence.Foundations.Concrete;
using Subsidence.Foundations.Loads;
using Subsidence.Foundations.Stresses;
using Subsidence.Foundations.Tests.Footings;
using static Subsidence.Foundations.Tests.BuildingCode.Designs;

namespace Subsidence.Foundations.Tests.BuildingCode;

public sealed class ConcreteTests
{
    private static readonly Section Slab = new(new() { CoverMm = 60 }, 0.8);

    [Fact]
    public void OneWayShear_MatchesThePrintedExample() => Close.To(675, 1.5 * Slab.OneWayCapacity, 1e-12);

    [Fact]
    public void ShearStrength_StopsGrowingAt69Mpa() =>
        Close.To(0.75 * 8300, new Section(new() { StrengthKpa = 90000 }, 1).ShearStress, 1e-12);

    [Theory]
    [InlineData(-9, -9, 0.5, 0.5, 0.8, 4880, 4392)]
    [InlineData(-0.25, -9, 0.5, 0.5, 0.8, 2940, 2646)]
    [InlineData(-0.25, -0.25, 0.5, 0.5, 0.8, 1720, 1548)]
    [InlineData(-9, -9, 0.3, 1.2, 0.38, 4200, 1181.25)]
    [InlineData(-0.75, -9, 0.5, 0.5, 0.8, 3940, 3546)]
    public void Punching_TakesTheWeakestPerimeterThatTheEdgesAllow(
        double left, double near, double sizeX, double sizeY, double thickness, double length, double capacity)
    {
        var weakest = Perimeter.Around(
            Rectangle.Around(0, 0, sizeX, sizeY), Slab with { Thickness = thickness }, [new Rectangle(left, 9, near, 9)], default)
            .MinBy(perimeter => perimeter.Capacity)!;

        Close.To(length, 1000 * weakest.Length, 1e-9);
        Close.To(capacity, weakest.Capacity, 1e-9);
    }

    [Theory]
    [InlineData(ColumnPosition.Interior, 4)]
    [InlineData(ColumnPosition.Edge, 3)]
    [InlineData(ColumnPosition.Corner, 2)]
    public void Punching_TakesAStatedPosition(ColumnPosition position, int sides) =>
        Assert.Equal(
            sides,
            Perimeter.Around(Rectangle.Around(0, 0, 0.5, 0.5), Slab, [new Rectangle(-0.25, 9, -0.25, 9)], position).Single().ClosedSides);

    [Fact]
    public void Punching_WithAMoment()
    {
        var perimeter = Perimeter.Around(Rectangle.Around(0, 0, 0.5, 0.5), Slab, [Rectangle.Around(0, 0, 20, 20)], default).Single();

        Close.To(788.8, perimeter.Stress(new ColumnLoad(2500, MomentY: -300), default), 1e-4);
        Close.To(1250, perimeter.AllowedStress, 1e-12);
    }

    [Fact]
    public void Punching_AtAnEdge_TakesTheMomentAboutTheOpenPerimetersCentroid()
    {
        // ACI R11.11.7.2, with b1 = 0.86 toward the edge and b2 = 1.22 along it.
        const double B1 = 0.86, B2 = 1.22, D = 0.72, Inner = B1 * B1 / ((2 * B1) + B2), Outer = B1 - Inner;
        const double Polar = (2 * ((D * B1 * B1 * B1 / 12) + (B1 * D * D * D / 12) + (B1 * D * ((B1 / 2) - Inner) * ((B1 / 2) - Inner))))
            + (B2 * D * Inner * Inner);
        double share = 1 - (1 / (1 + (2.0 / 3 * Math.Sqrt(B1 / B2))));
        var perimeter = Perimeter.Around(Rectangle.Around(0, 0, 0.5, 0.5), Slab, [new Rectangle(-0.25, 9, -9, 9)], default).Single();

        Close.To(
            (1000 / (2.94 * D)) + (share * 1000 * (Outer - 0.25) * Outer / Polar), perimeter.Stress(new ColumnLoad(1000), default), 1e-9);
    }

    [Fact]
    public void SquarePad_MatchesTheTextbookSections()
    {
        // 1.4 × 1800 kN on 3 m by 3 m is 280 kPa; d = 0.52 m, and the column is 0.5 m.
        var result = One(3, 3, 0.6, Dead("vertical_kn: 1800")).Run();
        var bars = result.Layout.Footings[0].Reinforcement.Layers;

        Close.To(280 * (1.25 - 0.52), result.Checks.Named("one_way_shear").Demand, 1e-9);
        Close.To(280 * (9 - (1.02 * 1.02)) / (4 * 1.02 * 0.52), result.Checks.Named("punching_shear").Demand, 1e-9);
        Assert.Equal(["bottom_x", "bottom_y"], bars.Select(layer => layer.Name));
        Assert.All(bars, layer => Close.To(280 * 1.25 * 1.25 / 2, layer.MomentKnMPerM, 1e-9));

        // ρ = 0.85·f′c/fy × (1 − √(1 − 2·Rn / 0.85·f′c)), with Rn = Mu / (0.9·b·d²).
        Close.To(
            520000 * 0.85 * 25 / 400 * (1 - Math.Sqrt(1 - (2 * 218.75e6 / (0.9 * 1000 * 520 * 520) / (0.85 * 25)))),
            bars[0].ComputedMm2PerM,
            1e-9);
        Assert.Equal(260, bars[0].BarSpacingMm);
    }

    [Theory]
    [InlineData(false, false, 400, 1600)]
    [InlineData(true, false, 400, 800)]
    [InlineData(true, true, 400, 1200)]
    [InlineData(false, false, 500, 1209.6)]
    [InlineData(false, false, 600, 1120)]
    public void ShrinkageSteel(bool twoMeshes, bool threeQuarters, double yield, double expected) => Close.To(
        expected,
        Bars.Design(
            new(new() { YieldStrengthKpa = 1000 * yield, ThreeQuartersInEachMesh = threeQuarters }, 0.8),
            default,
            default,
            twoMeshes,
            new()).Layers[0].MinimumMm2PerM,
        1e-12);

    [Theory]
    [InlineData(500, 2700)]
    [InlineData(10, 1620)]
    public void StripSteel_OverAWidthOf1500(double moment, double expected) =>
        Close.To(
            expected,
            1.5 * Bars.Design(Slab, new() { BottomX = new(moment, "") }, (true, false), true, new()).Layers[0].MinimumMm2PerM,
            1e-12);

    [Theory]
    [InlineData(8, 200, "bar_diameter")]
    [InlineData(32, 400, "widest_bar_spacing")]
    [InlineData(20, 90, "closest_bar_spacing")]
    [InlineData(12, 300, "minimum_steel")]
    public void BarsOutsideTheRules_Fail(double diameter, double spacing, string check)
    {
        var sheet = new CheckSheet();
        Bars.Design(new(new() { BarDiameterMm = diameter, BarSpacingMm = spacing }, 0.5), default, default, true, sheet);

        Assert.False(sheet.Checks.Named(check).Passes);
    }

    [Fact]
    public void SideFaceAndSkinSteel()
    {
        var deep = new Section(new() { CoverMm = 70 }, 1.2);
        var (height, steel) = Bars.SideFace(deep, 70);

        Close.To(0.42, height, 1e-12);
        Close.To(1176, steel, 1e-12);
        Close.To(240, Bars.SkinBar(75, 200), 1e-12);
        Assert.True(Bars.Design(deep, default, (true, false), true, new()).HasSideFaceSteelMm2);
        Assert.False(Bars.Design(Slab, default, (true, false), true, new()).HasSideFaceSteelMm2);
    }

    [Fact]
    public void Tie_TakesATenthOfTheLargerLoad()
    {
        var request = Frame(2, 1, 12);
        (request.Columns[0].DeadKn, request.Columns[1].DeadKn, request.Columns[0].LiveKn, request.Columns[1].LiveKn) =
            (2000 / 1.4, 1000, 0, 0);
        var result = request.Run();
        var tie = result.Layout.Ties.Single();

        Close.To(200, tie.TensionKn, 1e-12);
        Close.To(555.6, tie.ComputedMm2, 1e-4);
        Assert.Equal((4, 14), (tie.BarCount, tie.BarDiameterMm));
        Assert.Contains(result.Findings, finding => finding.Code == "unconfirmed_ties");
    }
}
