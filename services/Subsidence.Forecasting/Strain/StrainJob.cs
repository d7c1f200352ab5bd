using Subsidence.Core.Explanations;
using Subsidence.Core.Inputs;
using Subsidence.Forecasting.Strain.Model;
using Subsidence.Jobs;
using Subsidence.V1;

namespace Subsidence.Forecasting.Strain;

/// <summary>Horizontal strain along a section, from request to result.</summary>
public static class StrainJob
{
    // Closer points would turn the rounding of their subsidence into strain.
    private const double LeastSpacingM = 0.001;

    public static IJob Create(StrainRequest request)
    {
        var faults = new Faults();
        FieldLimits.Check(request, "", faults);
        CheckSection(request, "", faults);
        if (request.Ground is null)
        {
            faults.ThrowIfAny();
            return Job.Of(_ => Calculate(request, StrainLimits.Allowable));
        }

        return ModelJob.Create(request, faults);
    }

    /// <summary>The rules between fields. Declared limits are the caller's to check.</summary>
    /// <param name="path">The request's own path; empty where it stands alone.</param>
    public static void CheckSection(StrainRequest request, string path, Faults faults)
    {
        var points = request.Section;
        string section = FieldPath.Join(path, "section");
        if (points.Count is 1 or 2)
        {
            faults.Add(section, $"has {points.Count} of the 3 points that strain needs at the least.");
        }

        CheckModel(request, path, faults);
        bool measured = request.Ground is null && points.Any(point => point.HasHorizontalDisplacementM);
        bool subsides = request.Ground is null || points.Any(point => point.HasSubsidenceM);
        foreach (var (index, point) in points.Index())
        {
            var before = index > 0 ? points[index - 1] : null;
            if (before is { HasDistanceM: true } && point.HasDistanceM && point.DistanceM - before.DistanceM < 0.999 * LeastSpacingM)
            {
                faults.Add(
                    $"{section}[{index}].distance_m",
                    $"is {Figure.Exact(point.DistanceM)}, but must be at least 1 mm beyond the "
                    + $"{Figure.Exact(before.DistanceM)} before it.");
            }

            if (subsides && !point.HasSubsidenceM)
            {
                faults.Add(
                    $"{section}[{index}].subsidence_m",
                    request.Ground is null ? "is missing." : "is missing. Give it at every point or at none.");
            }

            if (measured && !point.HasHorizontalDisplacementM)
            {
                faults.Add($"{section}[{index}].horizontal_displacement_m", "is missing. Give it at every point or at none.");
            }
            else if (!measured && !point.HasBedrockDepthM)
            {
                faults.Add($"{section}[{index}].bedrock_depth_m", "is missing.");
            }
        }
    }

    /// <summary>Method 1, for a request that has been checked.</summary>
    public static StrainResult Calculate(StrainRequest request, double allowableStrain)
    {
        var result = Measure(request, allowableStrain);
        StrainExplanation.AddTo(result, request);
        return result;
    }

    /// <summary>The numbers alone.</summary>
    internal static StrainResult Measure(StrainRequest request, double allowableStrain)
    {
        var points = SectionStrain.Of(request);
        var strained = points.Where(point => point.HasHorizontalStrain).ToList();
        var most = strained.MaxBy(point => point.HorizontalStrain)!;
        var least = strained.MinBy(point => point.HorizontalStrain)!;
        var steepest = points.Where(point => point.HasGradient).MaxBy(point => Math.Abs(point.Gradient))!;
        double fissureStrain = StrainLimits.FissureStrainOf(request);
        var result = new StrainResult
        {
            Points = { points },
            Scheme = request.Scheme == DifferenceScheme.Forward ? DifferenceScheme.Forward : DifferenceScheme.Centred,
            PeakTension = most.HorizontalStrain > 0 ? new() { DistanceM = most.DistanceM, Value = most.HorizontalStrain } : null,
            PeakCompression = least.HorizontalStrain < 0 ? new() { DistanceM = least.DistanceM, Value = least.HorizontalStrain } : null,
            PeakGradient = new() { DistanceM = steepest.DistanceM, Value = steepest.Gradient },
            AllowableStrain = allowableStrain,
            FissureStrain = fissureStrain,
            FissuresExpected = StrainLimits.Fissures(most.HorizontalStrain, fissureStrain),
            RaftRequired = StrainLimits.Exceeds(Math.Max(most.HorizontalStrain, -least.HorizontalStrain), allowableStrain),
            FissureZones = { Fissures.Zones(strained, fissureStrain) },
            Provenance = Origin.Of(request),
        };
        if (!request.Section[0].HasHorizontalDisplacementM)
        {
            result.K = SectionStrain.KOf(request);
        }

        return result;
    }

    private static void CheckModel(StrainRequest request, string path, Faults faults)
    {
        if (request.Ground is not null && path.Length > 0)
        {
            faults.Add(
                $"{path}.ground",
                "asks for the finite-element model, which runs only as a calculation of its own. Run it, and give its points here "
                + "with their horizontal_displacement_m.");
        }

        (bool IsGiven, string Name)[] settings =
        [
            (request.HasFromYear, "from_year"), (request.HasToYear, "to_year"),
            (request.ClayDrainage != ClayDrainage.Unspecified, "clay_drainage"), (request.HasMeshRefinement, "mesh_refinement"),
        ];
        foreach (var (_, name) in settings.Where(setting => setting.IsGiven && request.Ground is null))
        {
            faults.Add(FieldPath.Join(path, name), "is for the finite-element model, which needs ground.");
        }
    }
}
