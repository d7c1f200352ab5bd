using Subsidence.Core.Explanations;
using Subsidence.Core.Inputs;
using Subsidence.Foundations.Soil;
using Subsidence.V1;

namespace Subsidence.Foundations.CoastalManual;

/// <summary>A soil profile as beds that end where they are described to, with the bedrock among them.</summary>
internal sealed class Strata
{
    public const double WaterWeight = SoilProfile.UsualWaterUnitWeight;

    private const int Intervals = 64;

    private readonly Ground _ground;
    private readonly SoilProfile _profile;
    private readonly Bed[] _beds;

    public Strata(Ground ground, SoilProfile profile)
    {
        (_ground, _profile) = (ground, profile);
        var soil = profile.Strata.Select(stratum => new Bed(stratum, Math.Min(stratum.BottomM, profile.StatedBottomM)));
        var rock = new Stratum(ground.Layers[^1], ground.Layers.Count - 1, profile.StatedBottomM, double.PositiveInfinity);
        _beds = [.. rock.Layer.Bedrock ? soil.Append(new(rock, rock.BottomM)) : soil];
    }

    public IReadOnlyList<Bed> Beds => _beds;

    /// <summary>Infinite on bedrock.</summary>
    public double BottomM => _beds[^1].BottomM;

    public double SoilBottomM => _profile.StatedBottomM;

    /// <summary>Infinite in dry ground.</summary>
    public double WaterTableM => _profile.WaterDepthM;

    /// <summary>Once all the wide loads are on.</summary>
    public double SurfaceLoadKpa => _ground.SurfaceLoads.Count == 0 ? 0 : Math.Max(0, _ground.SurfaceLoads.Sum(load => load.PressureKpa));

    /// <summary>Null where the request has any fault so far. Declared limits are the caller's to check.</summary>
    public static Strata? Read(Ground ground, Faults faults)
    {
        SoilProfile.Check(ground, faults);
        return faults.Any ? null : new(ground, new(ground));
    }

    /// <summary>Whether a head has fallen, or is set to.</summary>
    public static bool Falls(Aquifer aquifer) =>
        aquifer.WaterDepth.ValuesM[^1] > aquifer.WaterDepth.ValuesM[0]
            || aquifer.Future is { DeclineMPerYear: > 0 } or { WaterDepth: not null };

    /// <summary>On a boundary, the bed below it; below them all, the last.</summary>
    public Bed At(double depthM) => depthM >= _profile.BedrockDepthM - 1e-9 ? _beds[^1] : _beds[_profile.At(depthM).Index];

    public IEnumerable<Bed> Between(double fromM, double toM) =>
        _beds.Where(bed => Math.Min(toM, bed.BottomM) - Math.Max(fromM, bed.TopM) > 1e-9);

    /// <summary>The beds of a kind, gathered where they touch.</summary>
    public IEnumerable<List<Bed>> Runs(Func<Bed, bool> isOfKind)
    {
        List<List<Bed>> runs = [[]];
        foreach (var bed in _beds)
        {
            if (!bed.Layer.Bedrock && isOfKind(bed))
            {
                runs[^1].Add(bed);
            }
            else
            {
                runs.Add([]);
            }
        }

        return runs.Where(run => run.Count > 0);
    }

    public void CheckReaches(double depthM, string path, Faults faults) => faults.Require(
        depthM <= BottomM + 1e-9,
        path,
        $"is {Figure.Exact(depthM)}, but the layers end at {Figure.Rounded(BottomM, 6)} m. Describe the ground deeper.");

    public double EffectiveStress(double depthM) => _profile.EffectiveStress(depthM);

    /// <summary>Effective, between two depths; in bedrock, that of the soil on it.</summary>
    public double MeanWeight(double fromM, double toM)
    {
        double to = Math.Min(toM, _profile.BedrockDepthM), from = fromM < to ? fromM : 0;
        return (EffectiveStress(to) - EffectiveStress(from)) / (to - from);
    }

    /// <summary>With each aquifer's last reading in the layers that name it, and a straight change of head through those between.</summary>
    public double PorePressure(double depthM)
    {
        double? HeadOf(Bed bed) => bed.Layer.Aquifer.Length == 0 ? null
            : _ground.Aquifers.FirstOrDefault(aquifer => aquifer.Name == bed.Layer.Aquifer)?.WaterDepth.ValuesM[^1] ?? WaterTableM;
        double head = WaterTableM;
        if (_ground.Aquifers.Count > 0)
        {
            var above = Array.FindLast(_beds, bed => bed.TopM <= depthM && HeadOf(bed) is not null);
            var below = Array.Find(_beds, bed => bed.BottomM > depthM && HeadOf(bed) is not null);
            double upper = above is null ? head : HeadOf(above)!.Value, from = Math.Max(above?.BottomM ?? 0, upper);
            head = below is null ? upper
                : below == above || from >= below.TopM ? (below == above ? upper : Math.Max(upper, below.TopM))
                : double.Lerp(upper, HeadOf(below)!.Value, Math.Clamp((depthM - from) / (below.TopM - from), 0, 1));
        }

        return WaterWeight * Math.Max(0, depthM - head);
    }

    /// <summary>Of a value over depth, by the midpoint rule within each bed and on each side of the water table.</summary>
    public double Integral(double fromM, double toM, Func<Bed, double, double> value)
    {
        double sum = 0;
        foreach (var bed in Between(fromM, toM))
        {
            double top = Math.Max(fromM, bed.TopM), bottom = Math.Min(toM, bed.BottomM), water = Math.Clamp(WaterTableM, top, bottom);
            foreach (var (from, to) in (ReadOnlySpan<(double, double)>)[(top, water), (water, bottom)])
            {
                for (int index = 0; index < Intervals && to > from; index++)
                {
                    sum += value(bed, from + ((to - from) * (index + 0.5) / Intervals)) * (to - from) / Intervals;
                }
            }
        }

        return sum;
    }
}
