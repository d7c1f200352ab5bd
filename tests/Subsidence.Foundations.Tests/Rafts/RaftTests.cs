using Subsidence.Foundations.Rafts;
using Subsidence.Foundations.Tests.Footings;
using Subsidence.Jobs;

namespace Subsidence.Foundations.Tests.Rafts;

public sealed class RaftTests
{
    private const double Modulus = 25e6, Springs = 20000, Load = 1000;

    [Theory]
    [InlineData(0.3, 16)]
    [InlineData(0.6, 28)]
    public void PointLoadInside_MatchesWestergaard(double thickness, double side)
    {
        // The spread load keeps the slab on the ground, as the closed form assumes, and settles it evenly.
        var request = Slab(side, side, thickness, spread: 50, (side / 2, side / 2, 0.01));
        double radius = Radius(thickness, 0.2);

        Close.To(Load / (8 * Springs * radius * radius), Run(request).Loaded.GreatestDeflectionM - (50 / Springs), 0.02);
    }

    [Fact]
    public void SquareLoadInside_GivesWestergaardsMoment()
    {
        // A square of side s bends the slab under its centre as a circle of radius 0.573·s does.
        var request = Slab(16, 16, 0.4, spread: 50, (8, 8, 0.8));
        request.MeshSizeM = 0.135;
        double ratio = 0.573 * 0.8 / Radius(0.4, 0.2);

        Close.To(
            1.2 * Load / (4 * Math.PI) * (0.6159 - Math.Log(ratio) + (Math.PI * ratio * ratio / 32)),
            Run(request).Loaded.GreatestSaggingKnMPerM,
            0.02);
    }

    [Fact]
    public void PointLoadAtAnEdge_MatchesWestergaard()
    {
        var request = Slab(20, 10, 0.3, spread: 200, (10, 0.005, 0.01));
        request.Raft.PoissonRatio = 0.15;
        double radius = Radius(0.3, 0.15);

        Close.To(
            (1 + (0.4 * 0.15)) / Math.Sqrt(6) * Load / (Springs * radius * radius),
            Run(request).Loaded.GreatestDeflectionM - (200 / Springs),
            0.02);
    }

    [Theory]
    [InlineData(6)]
    [InlineData(12)]
    [InlineData(40)]
    public void Beam_MatchesHetenyi(double length)
    {
        var request = Slab(length, 1, 0.5, spread: 100, (length / 2, 0.5, 0.01));
        (request.Raft.PoissonRatio, request.Columns[0].SizeYM) = (0, 1);
        double lambda = Math.Pow(Springs / (4 * Modulus * 0.125 / 12), 0.25), turn = lambda * length,
            below = Math.Sinh(turn) + Math.Sin(turn);
        var loaded = Run(request).Loaded;

        Close.To(
            Load * lambda / (2 * Springs) * (Math.Cosh(turn) + Math.Cos(turn) + 2) / below, loaded.GreatestDeflectionM - (100 / Springs),
            0.005);
        Close.To(Load / (4 * lambda) * (Math.Cosh(turn) - Math.Cos(turn)) / below, loaded.GreatestSaggingKnMPerM, 0.005);
    }

    [Fact]
    public void WeightlessBeam_LiftsBeyondAQuarterWave()
    {
        // Weitsman (1970): contact ends at λx = π/2, and the middle sinks by coth(π/2) times as much as if the springs could pull.
        var request = Slab(30, 1, 0.5, spread: 0, (15, 0.5, 0.01));
        (request.Raft.PoissonRatio, request.Columns[0].SizeYM) = (0, 1);
        double lambda = Math.Pow(Springs / (4 * Modulus * 0.125 / 12), 0.25);
        var loaded = Run(request).Loaded;

        Close.To(Load * lambda / (2 * Springs) / Math.Tanh(Math.PI / 2), loaded.GreatestDeflectionM, 0.005);
        Close.To(Math.PI / lambda / 30, loaded.ContactShare, 0.03);
    }

    [Fact]
    public void ThickBeam_AddsItsShearDeflection()
    {
        // An endless Timoshenko beam, by Fourier's transform: w = P/π ∫ dκ / (k + 1/(1/(EI·κ⁴) + 1/(S·κ²))).
        var request = Slab(60, 1, 2, spread: 100, (30, 0.5, 0.01));
        (request.Raft.PoissonRatio, request.Columns[0].SizeYM, request.Raft.Theory, request.Design.SubgradeModulusKnPerM3) =
            (0, 1, PlateTheory.Thick, 1e6);
        const double Bending = Modulus * 8 / 12, Shear = 5.0 / 6 * Modulus / 2 * 2;
        double expected = Load / Math.PI * Enumerable.Range(0, 1_000_000).Select(index => (index + 0.5) * 1e-3)
            .Sum(wave => 1e-3 / (1e6 + (1 / ((1 / (Bending * Math.Pow(wave, 4))) + (1 / (Shear * wave * wave))))));

        Close.To(expected, Run(request).Loaded.GreatestDeflectionM - 1e-4, 0.01);
    }

    [Fact]
    public void StiffRaftLoadedOffCentre_LiftsAsARigidBaseDoes()
    {
        var request = Slab(2, 3, 2, spread: 0, (1.5, 1.5, 0.2));
        (request.Columns[0].DeadKn, request.MeshSizeM, request.Design.SubgradeModulusKnPerM3) = (1200, 0.05, 1000);
        var loaded = Run(request).Loaded;

        Close.To(533.33, loaded.GreatestPressureKpa, 0.005);
        Close.To(0.75, loaded.ContactShare, 0.02);
        Close.To(1200, loaded.ReactionKn, 1e-4);
    }

    [Fact]
    public void EvenTilt_BendsNothing()
    {
        var request = Slab(10, 8, 0.5, spread: 60);
        request.Subsidence = Yaml.Parse<ImposedSubsidence>(
            "{direction_deg: 30, profile: [{distance_m: 0, subsidence_m: 1}, {distance_m: 20, subsidence_m: 1.1}]}");
        var result = Run(request);

        Close.To(0.005, result.Subsided.Tilt, 1e-6);
        Close.To(0, result.Subsided.GreatestHoggingKnMPerM, 0, 1e-3);
        Assert.False(result.Checks.Named("tilt").Passes);
        Assert.False(result.HasDistortionShare);
    }

    [Fact]
    public void WavyGround_IsFollowedAsFarAsTheStiffnessAllows()
    {
        // On springs, w / g = k / (k + D·κ⁴) for a long beam.
        var request = Slab(120, 1, 0.6, spread: 200);
        double wave = 2 * Math.PI / 12, bending = Modulus * 0.216 / 12, followed = Springs / (Springs + (bending * Math.Pow(wave, 4)));
        request.Raft.PoissonRatio = 0;
        request.Subsidence = new()
        {
            Profile =
            {
                Enumerable.Range(0, 2401)
                    .Select(index => new SubsidenceAlong { DistanceM = index / 20.0, SubsidenceM = 0.005 * Math.Cos(wave * index / 20) }),
            },
        };
        var result = Run(request);
        int middle = result.XM.IndexOf(result.XM.MinBy(x => Math.Abs(x - 60)));

        Close.To(0.005 * followed, result.Subsided.DeflectionM[middle] - 0.01, 0.01);
        Close.To(0.005 * followed * bending * wave * wave, result.Subsided.MomentXKnMPerM[middle], 0.01);
    }

    [Fact]
    public void StiffRaftOverAFissure_SpansItByStatics()
    {
        // 100 kPa on 10 m rests on two blocks of 4 m at 125 kPa: at the middle, 500 × 3 − 500 × 2.5.
        var request = Slab(10, 4, 3, spread: 100);
        (request.Raft.PoissonRatio, request.Design.SubgradeModulusKnPerM3) = (0, 1000);
        request.Fissures.Add(new RaftFissure { XM = 5, YM = 0, WidthM = 2 });
        var subsided = Run(request).Subsided;

        Close.To(0.8, subsided.ContactShare, 1e-9);
        Close.To(125, subsided.GreatestPressureKpa, 0.002);
        Close.To(250, subsided.GreatestSaggingKnMPerM, 0.01);
    }

    [Fact]
    public void GroundThatDropsAwayUnderOneEnd_LeavesACantilever()
    {
        var request = Slab(20, 2, 0.8, spread: 50);
        request.Raft.PoissonRatio = 0;
        request.Fissures.Add(new RaftFissure { XM = 17, YM = 0, WidthM = 0, StepM = 0.5 });
        var result = Run(request);
        int beyond = result.XM.IndexOf(result.XM.First(x => x > 17.1));

        Close.To(-50 * Math.Pow(20 - result.XM[beyond], 2) / 2, result.Subsided.MomentXKnMPerM[beyond], 1e-4);
        Assert.Contains("support_lost", result.Findings.Warnings());
    }

    [Theory]
    [InlineData(false, 10000, 15000, 20000)]
    [InlineData(true, 6274.5, 9411.8, 12549.0)]
    public void SpringZones_MatchTheHandCalculation(bool keepMean, double centre, double between, double edge)
    {
        var request = Slab(20, 30, 0.1, spread: 100);
        (request.Springs, request.Design.SubgradeModulusKnPerM3, request.Design.Concrete.CoverMm, request.MeshSizeM) =
            (new() { KeepMean = keepMean }, 10000, 20, 0.5);
        var result = Run(request);

        Assert.Equal([150, 187.5, 262.5], result.SpringZones.Select(zone => zone.AreaM2));
        Assert.All(new[] { centre, between, edge }.Zip(result.SpringZones), pair => Close.To(pair.First, pair.Second.ModulusKnPerM3, 1e-5));

        // So thin a slab follows its springs, and the edge's are twice the centre's.
        Close.To(0.5, result.F1, 0.05);
    }

    [Theory]
    [InlineData(0.8, PlateTheory.Thick)]
    [InlineData(0.7, PlateTheory.Thin)]
    public void Plate_IsThickAboveFifteenPerCentOfItsSpan(double thickness, PlateTheory theory)
    {
        var request = Slab(7, 2, thickness, spread: 0, (1, 1, 0.4), (6, 1, 0.4));
        request.Raft.Theory = PlateTheory.Unspecified;

        Assert.Equal(theory, Run(request).Theory);
    }

    [Theory]
    [InlineData(1.5, 13.5)]
    [InlineData(1.2, 1.2)]
    public void Grid_ActsAsAMatUnlessItsGapsAreWide(double strip, double effective)
    {
        var request = Slab(
            13.5,
            13.5,
            0.8,
            spread: 0,
            [.. from i in new[] { 0, 1, 2 } from j in new[] { 0, 1, 2 } select (0.75 + (6 * i), 0.75 + (6 * j), 0.5)]);
        (request.Raft.StripWidthM, request.Springs) = (strip, null);
        var result = Run(request);
        double area = (6 * strip * 13.5) - (9 * strip * strip), inner = (2 * strip * (13.5 - (2 * strip))) - (strip * strip);

        Close.To(effective, result.EffectiveWidthM, 1e-12);
        Close.To(inner, result.SpringZones[0].AreaM2, 1e-9);
        Close.To(area - inner, result.SpringZones[1].AreaM2, 1e-9);
        Assert.Equal([Springs, 2 * Springs], result.SpringZones.Select(zone => zone.ModulusKnPerM3));
        Close.To(9 * Load, result.Loaded.ReactionKn, 1e-6);
    }

    [Fact]
    public void Wall_StiffensABeamByItsOwnSection()
    {
        var request = Slab(80, 0.4, 0.3, spread: 400, (40, 0.2, 0.01));
        (request.Raft.PoissonRatio, request.Columns[0].SizeYM) = (0, 0.4);
        request.Raft.Walls.Add(new RaftWall { FromXM = 0, FromYM = 0.2, ToXM = 80, ToYM = 0.2, ThicknessM = 0.3, HeightM = 1 });
        double lambda = Math.Pow(0.4 * Springs / (4 * Modulus * ((0.4 * 0.027) + 0.3) / 12), 0.25);

        Close.To(Load * lambda / (2 * 0.4 * Springs), Run(request).Loaded.GreatestDeflectionM - (400 / Springs), 0.01);
    }

    [Fact]
    public void Piles_ShareTheLoadByTheirStiffness()
    {
        var request = Slab(4, 4, 3, spread: 100);
        request.Springs.Piles.AddRange(
            from x in new[] { 1, 3 } from y in new[] { 1, 3 } select new PileSpring { XM = x, YM = y, StiffnessKnPerM = 80000 });

        Close.To(1600 / ((16 * Springs) + 320000), Run(request).Loaded.GreatestDeflectionM, 0.002);
    }

    [Fact]
    public void LiftPit_ThinsTheSlab_OrHingesIt()
    {
        RaftResult With(double depth)
        {
            var request = Slab(40, 1, 0.8, spread: 100, (20, 0.5, 0.2));
            request.Raft.PoissonRatio = 0;
            request.Raft.LiftPits.Add(new LiftPit { XM = 20, YM = 0.5, SizeXM = depth < 0.8 ? 40 : 1, SizeYM = 1, DepthM = depth });
            return Run(request);
        }

        double Lambda(double thickness) => Math.Pow(Springs / (4 * Modulus * Math.Pow(thickness, 3) / 12), 0.25);

        Close.To(Load * Lambda(0.5) / (2 * Springs), With(0.3).Loaded.GreatestDeflectionM - 0.005, 0.01);
        Assert.True(With(1.5).Loaded.GreatestDeflectionM - 0.005 > 1.3 * Load * Lambda(0.8) / (2 * Springs));
    }

    [Fact]
    public void Checks_OfAStiffSquare_MatchThoseOfAPad()
    {
        var request = Slab(3, 3, 0.6, spread: 0, (1.5, 1.5, 0.5));
        (request.Columns[0].DeadKn, request.Design.Concrete.CoverMm, request.Design.SubgradeModulusKnPerM3) = (1800, 60, 100);
        request.Bearing = new() { UltimateKpa = 750 };
        var checks = Run(request).Checks;

        Close.To(200, checks.Named("bearing").Demand, 1e-3);
        Close.To(280 * (1.25 - 0.52), checks.Named("one_way_shear").Demand, 0.005);
        Close.To(280 * (9 - (1.02 * 1.02)) / (4 * 1.02 * 0.52), checks.Named("punching_shear").Demand, 0.005);
        Assert.InRange(checks.Named("flexure").Demand, 280 * 1.25 * 1.25 / 2, 1.5 * 280 * 1.25 * 1.25 / 2);
    }

    [Theory]
    [InlineData(100, true, 340)]
    [InlineData(1e7, false, 200)]
    public void RaftOnClay_IsJudgedByItsPeakOnlyIfRigid(double shearModulus, bool rigid, double demand)
    {
        var request = Slab(2, 3, 1.5, spread: 0, (1.1, 1.7, 0.4));
        (request.Columns[0].DeadKn, request.Bearing, request.Design.Soil) = (1200, new() { UltimateKpa = 750 }, SoilKind.Clay);
        (request.Design.ShearModulus, request.Design.SubgradeModulusKnPerM3, request.MeshSizeM) =
            (new() { ValueKpa = shearModulus }, 1000, 0.05);
        var result = Run(request);

        Assert.Equal(rigid, result.Rigid);
        Close.To(demand, result.Checks.Named("bearing").Demand, 0.002);
    }

    [Theory]
    [InlineData("columns: [{name: X, x_m: 0, y_m: 2, dead_kn: 5}]", "columns[X]")]
    [InlineData("mesh_size_m: 0.001", "mesh_size_m")]
    [InlineData("raft: {thickness_m: 0.1}", "raft.thickness_m")]
    [InlineData("raft: {walls: [{from_x_m: 0, from_y_m: 0, to_x_m: 2, to_y_m: 2, thickness_m: 0.2, height_m: 3}]}", "raft.walls[0]")]
    [InlineData(
        "subsidence: {profile: [{distance_m: 2, subsidence_m: 0}, {distance_m: 1, subsidence_m: 0}]}", "subsidence.profile[1].distance_m")]
    public void ImpossibleRaft_IsRefused(string change, string path)
    {
        var request = Slab(5, 5, 0.5, spread: 10);
        request.MergeFrom(Yaml.Parse<RaftRequest>(change));

        Assert.Equal(path, Assert.Throws<InvalidInputException>(() => RaftJob.Create(request)).Faults.Single().Path);
    }

    [Fact]
    public void FissureThatTakesTheGroundFromUnderTheLoad_FailsAndDoesNotAnswer()
    {
        var request = Slab(6, 6, 0.5, spread: 50);
        request.Fissures.Add(new RaftFissure { XM = 6, YM = 0, WidthM = 8 });
        var result = Run(request);

        Assert.Null(result.Subsided);
        Assert.False(result.Checks.Named("resultant_within_base").Passes);
    }

    private static double Radius(double thickness, double nu) =>
        Math.Pow(Modulus * Math.Pow(thickness, 3) / (12 * (1 - (nu * nu)) * Springs), 0.25);

    private static RaftResult Run(RaftRequest request) => RaftJob.Create(request).RunInPlace<RaftResult>();

    // Thin and weightless, on even springs.
    private static RaftRequest Slab(
        double sizeX, double sizeY, double thickness, double spread, params (double X, double Y, double Side)[] columns) => new()
        {
            Raft = new() { SizeXM = sizeX, SizeYM = sizeY, ThicknessM = thickness, DeadKpa = spread, Theory = PlateTheory.Thin },
            Columns =
        {
            columns.Select(
                (column, index) => new Column { Name = $"C{index}", XM = column.X, YM = column.Y, SizeXM = column.Side, DeadKn = Load }),
        },
            Springs = new() { Zones = 1 },
            Design = new() { SubgradeModulusKnPerM3 = Springs, LoadsIncludeFoundationWeight = true, Concrete = new() { ModulusKpa = Modulus } },
        };
}
