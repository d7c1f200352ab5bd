using Subsidence.Continuum.Meshing;
using Subsidence.Continuum.Soils;
using Xunit.Abstractions;
using static Subsidence.Continuum.Tests.Blocks;

namespace Subsidence.Continuum.Tests;

public class BiotTests(ITestOutputHelper output)
{
    private const double Modulus = 10_000, Poisson = 0.2;
    private const double Constrained = Modulus * (1 - Poisson) / ((1 + Poisson) * (1 - (2 * Poisson)));

    // The coefficient of consolidation is 1 m²/day, so on a path of 1 m a day is the time factor.
    private static readonly Stratum Clay = Weightless(new LinearSoil(Modulus, Poisson)) with
    {
        Permeability = (9.80665 / Constrained, 9.80665 / Constrained),
    };

    private static readonly double[] Times = [0, 0.01, 0.05, 0.2, 0.5, 1];

    [Fact]
    public void Column_UnderASuddenLoad_FollowsTerzaghi()
    {
        var section = Of(Clay, [0, 0.2], Grading.Lines(0, 1, [], depth => 0.01 + (0.08 * depth), 0.001));

        var ends = section.Run(Phases(Dry with { Loads = [new(0, 1, 100)] }));

        Assert.Equal(100, ends[0].Reading.PorePressure(new(0, 0.5)), 0.01);
        foreach (var (time, (_, reading)) in Times.Zip(ends).Skip(1))
        {
            double[] roots = [.. Enumerable.Range(0, 200).Select(term => Math.PI * (term + 0.5))];
            double degree = 1 - roots.Sum(root => 2 / (root * root) * Math.Exp(-root * root * time));
            double atBase = 100 * roots.Sum(root => 2 / root * Math.Sin(root) * Math.Exp(-root * root * time));
            double settled = reading.Movement(new(0, 0)).Depth * Constrained / 100;
            output.WriteLine(
                $"T {time}: settlement {(settled / degree) - 1:P2}, pressure {reading.PorePressure(new(0, 1)) - atBase:F2} kPa");
            Assert.Equal(degree, settled, 0.01 * degree);
            Assert.Equal(atBase, reading.PorePressure(new(0, 1)), 1.0);
        }
    }

    [Fact]
    public void Slab_BetweenRigidPlates_ShowsMandelsRiseOfPressure()
    {
        var section = Of(Clay, Grading.Lines(0, 1, [], x => 0.01 + (0.08 * (1 - x)), 0.001), [0, 0.25, 0.5]) with
        {
            Plates = [(0, 1)],
            Fixity = place => (place.X == 0, place.Depth == 0.5),
        };

        var ends = section.Run(Phases(Dry with { Loads = [new(0, 1, 100)], Drains = place => place.X == 1 }));

        Assert.Equal(50, ends[0].Reading.PorePressure(new(0, 0.25)), 0.01);
        Assert.True(ends[2].Reading.PorePressure(new(0, 0.25)) > 54);
        foreach (var (time, (_, reading)) in Times.Zip(ends).Skip(1))
        {
            double centre = 100 * Enumerable.Range(0, 200).Select(MandelRoot).Sum(root =>
                Math.Sin(root) * (1 - Math.Cos(root)) / (root - (Math.Sin(root) * Math.Cos(root))) * Math.Exp(-root * root * time));
            output.WriteLine($"T {time}: {reading.PorePressure(new(0, 0.25)):F2} against {centre:F2} kPa");
            Assert.Equal(centre, reading.PorePressure(new(0, 0.25)), 0.01 * centre);
        }
    }

    private static IEnumerable<Phase> Phases(Phase loaded) =>
        [loaded, .. Times.Zip(Times.Skip(1), (from, to) => loaded with { Days = to - from })];

    /// <summary>tan α = α·(1 − ν) / (½ − ν), for incompressible water and grains.</summary>
    private static double MandelRoot(int number)
    {
        double root = (number + 0.5) * Math.PI;
        for (int pass = 0; pass < 50; pass++)
        {
            root = (number * Math.PI) + Math.Atan(root * (1 - Poisson) / (0.5 - Poisson));
        }

        return root;
    }
}
