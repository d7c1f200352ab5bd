using Subsidence.Continuum.Meshing;
using Subsidence.Continuum.Soils;
using Subsidence.Continuum.Structures;
using static Subsidence.Continuum.Tests.Blocks;

namespace Subsidence.Continuum.Tests;

public class ElasticTests
{
    private static readonly LinearSoil Soil = new(20_000, 0.25);

    [Fact]
    public void Patch_DistortedAndPinchedOutElements_HoldAUniformStrainExactly()
    {
        var rows = new Dictionary<double, double[]>
        {
            [0] = [0, 1, 1, 5],
            [1.3] = [0, 0.4, 3.1, 5],
            [2] = [0, 2.2, 5, 5],
            [4] = [0, 0, 1.7, 5],
        };
        var section = new GroundSection(new Mesh([.. rows.Keys], x => rows[x], [0, 0, 0]), [Weightless(Soil)], Groundwater.None)
        {
            Fixity = place => (place.X == 0, place.Depth == 5),
        };

        var reading = section.Run(Dry with { Loads = [new(0, 4, 100)] })[0].Reading;

        foreach (var (place, _) in reading.Points)
        {
            var stress = reading.EffectiveStress(place);
            Assert.Equal([0, 100, 25, 0], [stress.X, stress.Y, stress.Z, stress.Shear], (a, b) => Math.Abs(a - b) < 1e-8);
            Assert.Equal(100 * 0.25 * 1.25 / 20_000 * place.X, reading.Movement(place).X, 1e-12);
            Assert.Equal(100 * (1 - 0.0625) / 20_000 * (5 - place.Depth), reading.Movement(place).Depth, 1e-12);
        }
    }

    [Theory]
    [InlineData(0.25)]
    [InlineData(0.499)]
    public void StripLoad_OnAHalfSpace_MatchesTheClosedFormAndDoesNotLock(double poisson)
    {
        double[] lines = Grading.Lines(0, 400, [1], x => 0.15 + (0.3 * Math.Abs(x - 1)), 0.01);
        var reading = Of(Weightless(new LinearSoil(20_000, poisson)), lines, lines).Run(Dry with { Loads = [new(0, 1, 100)] })[0].Reading;

        // At the centres of the elements down to four half-widths.
        double[] centres = [.. lines.Zip(lines.Skip(1), (from, to) => (from + to) / 2).Where(centre => centre < 4)];
        foreach (var (x, depth) in centres.SelectMany(x => centres.Where(depth => depth > 0.5).Select(depth => (x, depth))))
        {
            double far = Math.Atan2(x + 1, depth), near = Math.Atan2(x - 1, depth);
            double expected = 100 / Math.PI * (far - near + (Math.Sin(far - near) * Math.Cos(far + near)));
            Assert.Equal(expected, reading.EffectiveStress(new(x, depth)).Y, 1.5);
        }

        // Flamant: from the centre to three half-widths out, the surface rises by 2p(1 − ν²)/πE·(4·ln 4 − 2·ln 2).
        double rise = 200 * (1 - (poisson * poisson)) / (Math.PI * 20_000) * 6 * Math.Log(2);
        Assert.Equal(rise, reading.Movement(new(0, 0)).Depth - reading.Movement(new(3, 0)).Depth, 0.005 * rise);
    }

    [Fact]
    public void Digging_InOneStageOrTen_GivesTheSameAnswer()
    {
        var section = Of(new(_ => Soil, 18, 20), Even(30, 15), Even(16, 16), new Place(10, 13)) with { Walls = [new(1e7, 3e5)] };
        Phase To(int depth) => Dry with { WallsStand = true, IsDug = place => place.X < 10 && place.Depth < depth };

        Reading once = section.Run(To(10))[^1].Reading, stepped = section.Run(Enumerable.Range(1, 10).Select(To))[^1].Reading;

        Assert.True(once.Wall(0).First().Sideways < -0.01);
        Assert.All(once.Wall(0).Zip(stepped.Wall(0)), pair =>
        {
            Assert.Equal(pair.First.Sideways, pair.Second.Sideways, 1e-9);
            Assert.Equal(pair.First.Moment, pair.Second.Moment, 1e-5);
        });
        Assert.Equal(once.Movement(new(14, 0)).Depth, stepped.Movement(new(14, 0)).Depth, 1e-9);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AtRest_ByK0OrGravity_CarriesTheOverburden(bool byGravity)
    {
        var section = Of(new(_ => Soil, 18, 20) { K0 = _ => 0.6 }, Even(4, 2), Even(10, 5)) with
        {
            Water = Groundwater.Level(4),
            StartsByGravity = byGravity,
        };
        var model = new GroundModel(section);

        var stress = new Reading(model, model.AtRest(), new(section.Water)).EffectiveStress(new(1, 7));

        double vertical = (18 * 4) + ((20 - 9.80665) * 3);
        Assert.Equal(vertical, stress.Y, 0.01);
        Assert.Equal(0.6 * vertical, stress.X, 0.01);
    }

    [Fact]
    public void Wall_ProppedAgainstWaterAlone_HasTheMomentsAndForcesOfStatics()
    {
        // Soil with no stiffness to speak of and no effective weight leaves the water on a beam that is pinned at both ends.
        const double Water = 9.80665;
        var section = Of(new(_ => new LinearSoil(0.01, 0), Water, Water), [0, 1, 2], Even(6, 6), new Place(1, 6)) with
        {
            Water = Groundwater.Level(0),
            Walls = [new(1e9, 1e5)],
            Supports = [new Strut(0, 1, 0, 1e9, 1)],
        };

        var reading = section.Run(new Phase(section.Water) { WallsStand = true, Supports = [0], IsDug = place => place.X < 1 })[0].Reading;

        Assert.Equal(Water * 36 / 6, reading.SupportForce(0), 0.01);
        Assert.All(reading.Wall(0), at => Assert.Equal(Water * at.Depth * (36 - (at.Depth * at.Depth)) / 6, at.Moment, 0.2));
        Assert.Equal(-5 * Water * 6 * Math.Pow(6, 4) / (768 * 1e5), reading.Wall(0).First(at => at.Depth == 3).Sideways, 2e-5);
    }

    [Fact]
    public void Anchor_Prestressed_HoldsItsForceUntilLockedOffAndThenTakesMore()
    {
        var section = Of(new(_ => Soil, 18, 20), Even(30, 15), Even(16, 8), new Place(6, 12)) with
        {
            Walls = [new(1e7, 3e5)],
            Supports = [new Anchor(0, 1, 1.5, 5e4, 0.3, 12, 6, 1e5) { Prestress = 120 }],
        };
        var first = Dry with { WallsStand = true, IsDug = place => place.X < 6 && place.Depth < 2 };

        var ends = section.Run(
            first, first with { Supports = [0] }, first with { Supports = [0], IsDug = place => place.X < 6 && place.Depth < 8 });

        Assert.Equal(120, ends[1].Reading.SupportForce(0));
        Assert.True(ends[1].Reading.Wall(0).First().Sideways > ends[0].Reading.Wall(0).First().Sideways);
        Assert.True(ends[2].Reading.SupportForce(0) > 125);
    }
}
