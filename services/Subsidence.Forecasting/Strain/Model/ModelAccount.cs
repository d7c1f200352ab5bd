using Subsidence.Continuum;
using Subsidence.Core;
using Subsidence.Core.Explanations;
using Subsidence.Core.Inputs;
using Subsidence.V1;
using static Subsidence.Core.Explanations.Figure;
using static Subsidence.Core.Explanations.SubsidenceCode;

namespace Subsidence.Forecasting.Strain.Model;

/// <summary>The model's result, set beside method 1.</summary>
internal static class ModelAccount
{
    private const int FieldColumns = 120, FieldRows = 30;

    public static StrainResult Of(Basin basin, Reading reading)
    {
        var request = basin.Request;
        var surface = Surface(basin, reading);
        var result = StrainJob.Measure(surface, StrainLimits.Allowable);

        // Method 1 is linear in k, so one run at k = 1 on the model's own subsidence serves for every comparison.
        var bending = surface.Clone();
        bending.K = 1;
        bending.Section.ToList().ForEach(point => point.ClearHorizontalDisplacementM());
        var unit = StrainJob.Measure(bending, StrainLimits.Allowable);
        (bending.K, bending.Scheme) = (SectionStrain.KOf(request), request.Scheme);
        var first = StrainJob.Measure(request.Section[0].HasSubsidenceM ? request : bending, StrainLimits.Allowable);
        result.Model = new()
        {
            FromYear = basin.FromYear,
            ToYear = basin.ToYear,
            GreatestSubsidenceM = result.Points.Max(point => point.SubsidenceM),
            Method1K = first.K,
            Method1Points = { first.Points },
            Method1PeakTension = first.PeakTension,
            Method1PeakCompression = first.PeakCompression,
            Field = reading.Field(Even(basin.Xs[0], basin.Xs[^1], FieldColumns), Even(0, basin.Ground.Edges[^1], FieldRows), _ => 0),
            ElementCount = basin.Model.Section.Mesh.ElementCount,
        };
        Compare(result, unit);
        result.Provenance = Origin.Of(request);
        Explain(result, basin, surface);
        return result;
    }

    private static double[] Even(double from, double to, int gaps) =>
        [.. Enumerable.Range(0, gaps + 1).Select(line => double.Lerp(from, to, (double)line / gaps))];

    /// <summary>The model's surface as a section with given displacements. Less than a nanometre is the solver's rounding.</summary>
    private static StrainRequest Surface(Basin basin, Reading reading) => new()
    {
        FissureStrain = StrainLimits.FissureStrainOf(basin.Request),
        Section =
        {
            basin.Model.Section.Mesh.Lines.Where(x => x >= basin.Xs[0] && x <= basin.Xs[^1]).Select(x => new SectionPoint
            {
                DistanceM = x,
                BedrockDepthM = Polyline.At(basin.Xs, basin.Bedrock, x),
                SubsidenceM = Math.Round(reading.Movement(new(x, 0)).Depth, 9),
                HorizontalDisplacementM = Math.Round(reading.Movement(new(x, 0)).X, 9),
            }),
        },
    };

    private static void Compare(StrainResult result, StrainResult unit)
    {
        var points = result.Points;
        if (points.Max(point => point.SubsidenceM) - points.Min(point => point.SubsidenceM) < 1e-6)
        {
            return;
        }

        double product = 0, square = 0;
        for (int index = 0; index < points.Count; index++)
        {
            double length = points[Math.Min(index + 1, points.Count - 1)].DistanceM - points[Math.Max(index - 1, 0)].DistanceM;
            product += length * unit.Points[index].HorizontalDisplacementM * points[index].HorizontalDisplacementM;
            square += length * Math.Pow(unit.Points[index].HorizontalDisplacementM, 2);
        }

        if (square > 0)
        {
            result.Model.ImpliedK = product / square;
        }

        if (result.PeakTension is { } tension && unit.PeakTension is { } bent)
        {
            result.Model.PeakTensionK = tension.Value / bent.Value;
        }
    }

    private static void Explain(StrainResult result, Basin basin, StrainRequest surface)
    {
        var explanation = new Explanation();
        var model = result.Model;
        SectionDoubts.Add(basin.Request, explanation);
        SectionDoubts.AddOfModel(surface, explanation);
        StrainExplanation.ExplainLimits(result, basin.Request, explanation);
        ExplainGround(basin, explanation);
        ModelChecks.DoubtModuli(basin.Request.Ground, explanation);
        if (model.Method1PeakTension is { } simple && result.PeakTension?.Value > 1.1 * simple.Value && result.RaftRequired)
        {
            explanation.Warn(
                    "method_1_understates",
                    $"With k = {Rounded(model.Method1K)}, method 1 gives a greatest tension of {StrainExplanation.Describe(simple)}, "
                    + "less than the model's.")
                .Citing(Clause("5-6-8")).About("k");
        }

        if (model.HasPeakTensionK && model.PeakTensionK < model.Method1K / 2)
        {
            explanation.Note(
                    "method_1_overstates",
                    "On the same subsidence, method 1 gives over twice the model's greatest tension. It assumes that the depth to bedrock "
                    + "changes gently, and overstates strain at a step.")
                .Citing(Clause("5-6-8"));
        }

        if (basin.Request.Section[0].HasSubsidenceM && basin.Request.Section.Max(point => point.SubsidenceM) is var given
            && Math.Abs(model.GreatestSubsidenceM - given) > 0.25 * Math.Abs(given))
        {
            explanation.Warn(
                    "model_subsidence_differs",
                    $"The model subsides by up to {Rounded(model.GreatestSubsidenceM)} m, and the section as given by {Rounded(given)} m. "
                    + "Strain is in proportion, so calibrate the ground before comparing the two methods.")
                .About("section");
        }

        explanation.Section("The finite-element model");
        explanation.Step("Elements", "", "eight-node quadrilaterals, in plane strain", model.ElementCount);
        explanation.Step(
            "Greatest subsidence", "SUB", $"from {Year(model.FromYear)} to {Year(model.ToYear)}", model.GreatestSubsidenceM, "m");
        if (result.PeakTension is { } peak)
        {
            explanation.Step(
                $"Greatest tension, at {Rounded(peak.DistanceM, 6)} m", "εh", "dδh/dx along the surface", peak.Value, "", Clause("5-6"));
        }

        if (model.HasImpliedK)
        {
            explanation.Step("The k that the model implies", "k", "∫δh·H·θ dx / ∫(H·θ)² dx", model.ImpliedK, "", Clause("5-6-8"));
        }

        if (model.HasPeakTensionK)
        {
            explanation.Step(
                "The k that gives its greatest tension", "k", "εh / (εh of method 1 with k = 1)", model.PeakTensionK, "", Clause("5-6-8"));
        }

        result.Summary = $"By the finite-element model, the ground subsides by up to {Rounded(model.GreatestSubsidenceM)} m from "
            + $"{Year(model.FromYear)} to {Year(model.ToYear)}. {StrainExplanation.Summarise(result)}"
            + (model.HasImpliedK ? $" The model's movements imply k = {Rounded(model.ImpliedK, 2)} in method 1." : "");
        result.Findings.Add(explanation.Findings);
        result.Steps.Add(explanation.Steps);
    }

    private static void ExplainGround(Basin basin, Explanation explanation)
    {
        explanation.Note(
            "model_assumptions",
            "In the model, soil is bonded to the bedrock, which goes on level beyond both ends. Heads are level. "
            + "The soil neither fails nor cracks, so strain stays spread where a real fissure would gather it.");
        if (basin.Ground.Shortfall > 0.01)
        {
            explanation.Warn(
                "last_layer_extended",
                $"The layers end {Rounded(basin.Ground.Shortfall)} m above the deepest bedrock, so the last goes on down to it.")
                .About("ground.layers");
        }

        if (basin.Smoothing > 0.02)
        {
            explanation.Warn(
                    "heads_smoothed",
                    $"The heads are followed in {basin.Years.Length - 1} straight lines, "
                    + $"which stray from them by up to {Percent(basin.Smoothing, 2)} of their range.")
                .About("ground.aquifers");
        }

        foreach (var (index, layer) in basin.Ground.Layers.Index())
        {
            string path = FieldPath.Element("ground.layers", layer.Name, index);
            if (layer is { Incompressible: true, Elastic: null })
            {
                explanation.Warn(
                        "modulus_default",
                        "A layer that does not compact still stretches and shears. It is given a modulus of "
                        + $"{Exact(BasinGround.DefaultModulusKpa)} kPa; give its own under elastic.")
                    .About($"{path}.elastic");
            }
            else if (layer.Elastic is not { HasPoissonRatio: true })
            {
                explanation.Note("poisson_ratio_default", "Poisson's ratio is taken as 0.3.").About($"{path}.elastic.poisson_ratio");
            }

            if (layer.Compression is { HasSecondaryCompressionIndex: true } or { HasPermeabilityChangeIndex: true })
            {
                explanation.Warn(
                    "creep_left_out",
                    "The model has no creep and a constant permeability, so this layer compacts otherwise than in a forecast.")
                    .About($"{path}.compression");
            }
        }
    }
}
