using Subsidence.Assessment.Geography;
using Subsidence.Assessment.Sites;
using Subsidence.V1;

namespace Subsidence.Assessment.Screening;

/// <summary>What the city's layers say of one place.</summary>
internal sealed class Surroundings
{
    // The code gives the ends of F2's range as the edge of the plain, and tens of kilometres from it [5-5-7].
    private const double EdgeM = 2000;
    private const double MiddleM = 20_000;

    private const double FissuresNearbyM = 500;
    private const double SignsNearbyM = 25_000;

    // Bending governs where bedrock changes markedly within ten times its depth [5-6-8-5]; marked is taken as a quarter.
    private const double MarkedBedrockSlope = 0.025;

    private readonly City _city;
    private readonly Spot _bedrockSlope;
    private readonly LocalShape? _shape;
    private readonly double? _greatestRate;
    private readonly FloodLevels? _flood;

    public Surroundings(City city, Spot at, List<Measurement> scratch)
    {
        (_city, At) = (city, at);
        if (city.Rates?.Scatter is not { } rates)
        {
            (Rate, RateError, _greatestRate) = (city.Rates?.Everywhere, city.RateError, city.Rates?.Everywhere);
        }
        else if (rates.Near(at, City.RateReachM, scratch) is var (near, distance))
        {
            // Away from the data the rate is less sure: by half of itself at the limit of reach.
            _shape = LocalShape.Of(rates, at, scratch);
            var own = distance <= rates.SpacingM ? _shape : null;
            (Rate, RateDistanceM) = (own?.Value ?? near, distance);
            RateError = double.Hypot(
                double.Hypot(city.RateError, own?.ValueError ?? city.RateError),
                (0.5 * Math.Abs(Rate.Value) + city.RateError) * distance / City.RateReachM);
            city.CoarseRates.Value!.Within(at, StudyTrigger.RadiusM, scratch);
            _greatestRate = scratch.Select(sample => sample.Value).Append(Rate.Value).Max();
        }

        BedrockDepthM = city.Bedrock?.At(at, City.BedrockReachM, scratch);
        _bedrockSlope = (city.Bedrock?.Scatter is { } bedrock ? LocalShape.Of(bedrock, at, scratch)?.Slope : null) ?? default;
        var nearest = city.Columns.MinBy(column => column.At.DistanceTo(at));
        if (nearest?.At.DistanceTo(at) <= City.BoreholeReachM)
        {
            BedrockDepthM ??= nearest.DepthM;
            Heads = [.. nearest.Aquifers.Select(aquifer => city.Heads!.At(aquifer, at))];
            Column = Array.TrueForAll(Heads, head => head.DistanceM <= City.PiezometerReachM) ? nearest : null;
        }

        double? Level(SurfaceLayer? layer) => layer?.At(at, Math.Max(City.LevelReachM, layer.Scatter?.SpacingM ?? 0), scratch);
        if (Level(city.FloodLevel) is double flood && Level(city.GroundLevel) is double ground)
        {
            _flood = new FloodLevels { FinishedLevelM = ground, FloodLevelM = flood };
        }
    }

    public Spot At { get; }

    /// <summary>m/year; null where none is measured within reach.</summary>
    public double? Rate { get; }

    public double RateError { get; }

    public double? RateDistanceM { get; }

    public double? BedrockDepthM { get; }

    /// <summary>Null where a borehole, or a piezometer of one of its aquifers, is out of reach.</summary>
    public BoreholeColumn? Column { get; }

    /// <summary>For each of the column's aquifers.</summary>
    public LocalHead[] Heads { get; } = [];

    /// <summary>The steepest slope of the rate, a year.</summary>
    public double? GradientPerYear => _shape?.Slope.DistanceTo(default);

    /// <summary>
    /// From δh = k·H·θ [5-6-8], strain along a direction is k·(H·S″ + H′·S′). This is the principal value of greater size, a year.
    /// </summary>
    public double? StrainPerYear
    {
        get
        {
            if (_shape is not { } shape || BedrockDepthM is not double depth)
            {
                return null;
            }

            var (slope, rock) = (shape.Slope, _bedrockSlope);
            return (HasBedrockRelief ? 1 : 2.0 / 3) * LocalShape.Greatest((
                (depth * shape.Curvature.Xx) + (rock.X * slope.X),
                (depth * shape.Curvature.Xy) + (((rock.X * slope.Y) + (rock.Y * slope.X)) / 2),
                (depth * shape.Curvature.Yy) + (rock.Y * slope.Y)));
        }
    }

    private bool HasBedrockRelief => _bedrockSlope.DistanceTo(default) >= MarkedBedrockSlope;

    /// <summary>Fills in what a site leaves unsaid.</summary>
    /// <param name="halfWidthM">A fissure this near the centre crosses the plot.</param>
    public void Describe(Site site, double halfWidthM)
    {
        var evidence = new Evidence();
        var setting = new Setting
        {
            Position = _city.PlainEdge?.DistanceTo(At) switch
            {
                null => PlainPosition.Unspecified,
                <= EdgeM => PlainPosition.Edge,
                < MiddleM => PlainPosition.Intermediate,
                _ => PlainPosition.Middle,
            },
        };
        double fissureM = _city.Fissures?.DistanceTo(At) ?? double.MaxValue;
        evidence.SignsNearby = fissureM <= SignsNearbyM;
        if (_greatestRate is double rate)
        {
            evidence.SubsidenceMPerYear = Math.Clamp(rate, -10, 10);
        }

        if (_city.TenYearFallM is double fall)
        {
            evidence.TenYearWaterFallM = fall;
        }

        if (GradientPerYear is double gradient)
        {
            setting.GradientPerYear = gradient;
        }

        evidence.MergeFrom(site.Evidence);
        setting.MergeFrom(site.Setting);
        (site.Evidence, site.Setting, site.Flood) = (evidence, setting, site.Flood ?? _flood);
        site.Features.Add(fissureM <= FissuresNearbyM ? [SiteFeature.FissuresNearby] : Array.Empty<SiteFeature>());
        site.Features.Add(HasBedrockRelief ? [SiteFeature.BedrockRelief] : Array.Empty<SiteFeature>());
        if (fissureM <= halfWidthM && site.Fissures.Count == 0 && _city.Request.HasFissureDepthM)
        {
            site.Fissures.Add(new Fissure { Name = "mapped fissure", DepthM = _city.Request.FissureDepthM, LengthM = 2 * halfWidthM });
        }
    }
}
