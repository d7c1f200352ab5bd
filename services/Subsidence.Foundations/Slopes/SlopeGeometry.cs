using Subsidence.Core;
using Subsidence.Core.Inputs;
using Subsidence.Foundations.CoastalManual;
using Subsidence.Foundations.Improvement;
using Subsidence.V1;

namespace Subsidence.Foundations.Slopes;

/// <summary>A strip of a section in which every line is straight and the surcharge is even.</summary>
/// <param name="Tops">Of each layer, and last the firm base. The first layer in fact reaches the surface.</param>
/// <param name="ShakenKpa">The part of the surcharge that has inertia.</param>
internal sealed record Panel(
    double FromM, double ToM, Straight Surface, Straight[] Tops, Straight Water, double SurchargeKpa, double ShakenKpa,
    TreatedZone[] Zones);

internal sealed record TreatedZone(double TopM, double BottomM, CompositeClay Clay);

internal readonly record struct PointForce(double X, double Level, double HorizontalKn, double VerticalKn);

/// <summary>A slope's request, cut into panels for slicing. It is safe on many threads.</summary>
internal sealed class SlopeGeometry
{
    private const double Far = 1e10;

    private readonly double[] _starts;

    /// <param name="request">Checked.</param>
    public SlopeGeometry(SlopeRequest request, Strata strata, bool drained)
    {
        IsDrained = drained;
        (Request, Strata, Surface) = (request, strata, new(request.Surface));
        GroundLevelM = request.HasGroundLevelM ? request.GroundLevelM : Surface.Levels.Max();
        var beds = strata.Beds.Where(bed => !bed.Layer.Bedrock).ToList();
        Soils = [.. beds.Select(bed => SlopeSoil.Of(bed, request, drained)!)];
        Outline TopOf(Bed? bed, double depthM) => request.LayerTops.FirstOrDefault(top => top.Name == bed?.Layer.Name) is { } given
            ? new(given.Points)
            : Outline.Flat(GroundLevelM - depthM);
        Outline[] tops = [.. beds.Select(bed => TopOf(bed, bed.TopM)), TopOf(strata.Beds.ElementAtOrDefault(beds.Count), beds[^1].BottomM)];
        HasWater = request.WaterLine.Count > 0 || strata.WaterTableM < Far;
        var water = request.WaterLine.Count > 0
            ? new(request.WaterLine)
            : Outline.Flat(HasWater ? GroundLevelM - strata.WaterTableM : -Far);
        Gravity = request.GravityBase is null ? null : GravityLoad.Of(request.GravityBase);
        Strips = [.. request.Surcharges.Concat(Gravity is null ? [] : [Gravity.Strip])];
        Forces = [
            .. request.LineLoads.Concat(Gravity is null ? [] : [Gravity.Thrust]).Select(load => new PointForce(
                load.DistanceM, load.HasLevelM ? load.LevelM : Surface.At(load.DistanceM), load.HorizontalKnPerM, load.VerticalKnPerM)),
        ];
        Seismic = Gravity is null ? request.SeismicCoefficient : 0;
        _starts = [
            .. tops.Append(Surface).Append(water).SelectMany(line => line.Xs)
                .Concat(Strips.SelectMany(strip => new[] { strip.FromM, strip.ToM }))
                .Concat(request.CompactionPileZones.SelectMany(zone => new[] { zone.FromM, zone.ToM }))
                .Append(-Far).Distinct().Order(),
        ];
        Panels = [.. _starts.Select((from, index) => PanelOf(from, index + 1 < _starts.Length ? _starts[index + 1] : Far, tops, water))];
        HasOwnHeads = request.WaterLine.Count == 0
            && beds.Exists(bed => Math.Abs(ExcessKpa(GroundLevelM - ((bed.TopM + bed.BottomM) / 2))) > 1e-6);
    }

    public SlopeRequest Request { get; }

    public Strata Strata { get; }

    public Outline Surface { get; }

    public double GroundLevelM { get; }

    /// <summary>Down to the firm base.</summary>
    public SlopeSoil[] Soils { get; }

    public Panel[] Panels { get; }

    public StripLoad[] Strips { get; }

    public PointForce[] Forces { get; }

    public GravityLoad? Gravity { get; }

    public double Seismic { get; }

    public bool HasWater { get; }

    /// <summary>Layers with two strengths take their friction and cohesion.</summary>
    public bool IsDrained { get; }

    public bool HasTwoStrengths => Strata.Beds.Any(SlopeSoil.HasTwoStrengths);

    public LoadCondition Condition => Request.Condition != LoadCondition.Unspecified ? Request.Condition
        : Request.SeismicCoefficient > 0 ? LoadCondition.Earthquake : LoadCondition.Normal;

    /// <summary>Some layer follows another head than the water table.</summary>
    public bool HasOwnHeads { get; }

    public SlopeMethod Method => Request.Method != SlopeMethod.Unspecified ? Request.Method
        : Request.Plane is not null ? SlopeMethod.Planar
        : Gravity is not null ? SlopeMethod.Bishop
        : SlopeMethod.Fellenius;

    /// <summary>The section's height or, on level ground, its narrowest load's width.</summary>
    public double ScaleM
    {
        get
        {
            double relief = Surface.Levels.Max() - Surface.Levels.Min();
            return relief > 0
                ? relief
                : Strips.Select(strip => strip.ToM - strip.FromM).DefaultIfEmpty(Math.Min(10, Strata.SoilBottomM)).Min();
        }
    }

    /// <summary>The rules between fields, and then the section. Null, with faults, where they are broken.</summary>
    public static SlopeGeometry? Read(SlopeRequest request, Faults faults) =>
        SlopeRules.Check(request, faults) is { } strata ? new(request, strata, request.Drainage == SlopeDrainage.Drained) : null;

    /// <summary>The section in each state of drainage that is to be tried: the short term, and then the long term.</summary>
    public SlopeGeometry[] States() =>
        Request.Drainage == SlopeDrainage.Unspecified && Condition == LoadCondition.Normal && HasTwoStrengths
            ? [this, new(Request, Strata, drained: true)]
            : [this];

    public int PanelAt(double x) => Polyline.Locate(_starts, x).Index;

    /// <summary>Pore pressure beyond what the water table gives.</summary>
    public double ExcessKpa(double levelM) =>
        Strata.PorePressure(GroundLevelM - levelM) - (Strata.WaterWeight * Math.Max(0, GroundLevelM - levelM - Strata.WaterTableM));

    private Panel PanelOf(double fromM, double toM, Outline[] tops, Outline water)
    {
        var strips = Strips.Where(strip => strip.FromM <= fromM && toM <= strip.ToM).ToList();
        var zones = Request.CompactionPileZones.Where(zone => zone.FromM <= fromM && toM <= zone.ToM);
        return new(
            fromM,
            toM,
            Surface.PieceAt(fromM),
            Array.ConvertAll(tops, top => top.PieceAt(fromM)),
            water.PieceAt(fromM),
            Strata.SurfaceLoadKpa + strips.Sum(strip => strip.PressureKpa),
            Strata.SurfaceLoadKpa + strips.Sum(strip => strip.NoInertia ? 0 : strip.PressureKpa),
            [.. zones.Select(zone => new TreatedZone(zone.TopLevelM, zone.BottomLevelM, new(zone.Piles)))]);
    }
}
