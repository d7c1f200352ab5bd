using Subsidence.Continuum.Meshing;
using Subsidence.Continuum.Soils;
using Subsidence.Continuum.Structures;
using Xunit.Abstractions;
using static Subsidence.Continuum.Tests.Blocks;

namespace Subsidence.Continuum.Tests;

public class CollapseTests(ITestOutputHelper output)
{
    [Theory]
    [InlineData(0, 5.1416)]
    [InlineData(20, 14.835)]
    public void Strip_OnWeightlessSoil_CollapsesAtPrandtlsLoad(double friction, double bearingFactor)
    {
        var soil = new MohrCoulombSoil(100_000, 0.3, new(10, friction, friction));
        double[] lines = Grading.Lines(0, 10, [1], x => 0.06 + (0.25 * Math.Abs(x - 1)), 0.01);
        double[] levels = Grading.Lines(0, 5, [], depth => 0.06 + (0.3 * depth), 0.01);
        double load = 1.3 * 10 * bearingFactor;

        var outcome = Of(Weightless(soil), lines, levels).Run(Dry with { Loads = [new(0, 1, load)] })[0].Outcome;

        output.WriteLine($"{outcome.Share * 1.3:F4} of Prandtl's load");
        Assert.True(outcome.Collapsed);
        Assert.Equal(1, outcome.Share * 1.3, 0.03);
    }

    // By Rankine's pressures a smooth cantilever in sand of 30° needs an embedment of 0.93 of its height, and some more to fix its toe.
    [Theory]
    [InlineData(2.5, true)]
    [InlineData(5.5, false)]
    public void Cantilever_InSand_StandsOnlyIfDeepEnough(double embedment, bool collapses)
    {
        var sand = new MohrCoulombSoil(50_000, 0.3, new(0, 30));
        double[] lines = Grading.Lines(0, 30, [10], x => 0.4 + (0.25 * Math.Abs(x - 10)), 0.01);
        double[] levels = Grading.Lines(0, 14, [4, 4 + embedment], depth => depth < 10 ? 0.7 : 2, 0.01);
        var section =
            Of(new(_ => sand, 18, 18) { InterfaceFactor = 0.01 }, lines, levels,
                new Place(10, 4 + embedment)) with
            { Walls = [new(1e7, 3e5)] };
        var built = Dry with { WallsStand = true, WallMovementLimit = 0.5 };

        var (outcome, reading) = section.Run(built, built with { IsDug = place => place.X < 10 && place.Depth < 4 })[^1];

        output.WriteLine($"{outcome.Share} of the dig, with a moment of {reading.Wall(0).Min(at => at.Moment)}");
        Assert.Equal(collapses, outcome.Collapsed);
        if (!collapses)
        {
            // The shear is nil 2 m below the floor, where the moment is γ/6·(Ka·6³ − Kp·2³).
            Assert.Equal(-144, reading.Wall(0).Min(at => at.Moment), 15.0);
        }
    }
}
