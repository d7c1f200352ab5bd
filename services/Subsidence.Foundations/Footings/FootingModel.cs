using Google.Protobuf;
using Subsidence.Core.Inputs;
using Subsidence.Foundations.Bearing;
using Subsidence.Foundations.Soil;
using Subsidence.Reliability.Models;
using Subsidence.V1;

namespace Subsidence.Foundations.Footings;

/// <summary>One footing's capacity or settlement as a fast model for reliability: the same engine, without words or charts.</summary>
public sealed class FootingModel : IModelSource
{
    private static readonly Dictionary<string, Func<Capacity, BearingSite, double>> OfCapacity = new()
    {
        ["bearing.ultimate_kpa"] = (capacity, _) => capacity.Ultimate,
        ["bearing.allowable_kpa"] = (capacity, site) => capacity.Ultimate / site.SafetyFactor,
        ["bearing.ultimate_load_kn"] = (capacity, _) => capacity.Ultimate * capacity.Base.Area,
        ["bearing.safety_factor"] = (capacity, _) => capacity.Ultimate * capacity.Base.Area / capacity.Base.Load.Vertical,
    };

    private readonly FootingRequest _request;
    private readonly string[] _inputs;

    // Null for settlement.
    private readonly Func<Capacity, BearingSite, double>? _output;

    private FootingModel(FootingRequest request, string output, IEnumerable<Variable> variables) =>
        (_request, _inputs, _output) = (request, [.. variables.Select(variable => variable.Input)], OfCapacity.GetValueOrDefault(output));

    public double SecondsPerSample => _output is null ? 3e-5 : 1.5e-6;

    /// <inheritdoc cref="FastModel"/>
    public static IModelSource? Offer(IMessage request, string output, IReadOnlyList<Variable> variables)
    {
        if (request is not FootingRequest { Columns.Count: 0, Footing.HasWidthM: true, Ground: not null } footing)
        {
            return null;
        }

        bool answers = output switch
        {
            "bearing.safety_factor" => footing.Load is { HasVerticalKn: true },
            "settlement.total_m" => SingleFooting.StatedPressure(footing, Footprint.Of(footing.Footing)) is not null
                && FootingJob.GroundOf(footing).Settlement is not null,
            _ => OfCapacity.ContainsKey(output),
        };
        return answers ? new FootingModel(footing, output, variables) : null;
    }

    public ByteString Plan(Batch pilot, CancellationToken cancellation) => ByteString.Empty;

    public IBatchModel Create(ByteString plan)
    {
        var copy = _request.Clone();
        copy.Bearing ??= new BearingSettings();
        return new Runner(
            copy, [.. _inputs.Select(input => FieldPath.TryFindNumber(copy, input, out var field, out _) ? field : null!)], _output);
    }

    private sealed class Runner(FootingRequest request, NumberField[] fields, Func<Capacity, BearingSite, double>? output) : IBatchModel
    {
        public int OutputCount => 1;

        public void Evaluate(Batch batch, CancellationToken cancellation)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int sample = 0; sample < batch.Count; sample++)
            {
                for (int variable = 0; variable < fields.Length; variable++)
                {
                    fields[variable].Value = batch.Input(variable)[sample];
                }

                if (Run(out batch.Output(0)[sample]) is { } cause)
                {
                    batch.Fail(sample, cause);
                }
            }
        }

        private string? Run(out double value)
        {
            value = 0;
            var footprint = Footprint.Of(request.Footing);
            var ground = FootingJob.GroundOf(request);
            if (footprint.Length < footprint.Width || footprint.Depth > ground.Soil!.BedrockDepthM - 1e-3 || !IsPossible(ground.Soil))
            {
                return "the footing was wider than long, its base lay in bedrock, or a layer was impossible";
            }

            if (output is null)
            {
                try
                {
                    value = ground.Settlement!.Under(footprint).Centre.Total(SingleFooting.StatedPressure(request, footprint)!.Value);
                    return null;
                }
                catch (InvalidInputException)
                {
                    return "the depth of influence reached a layer with no stiffness";
                }
            }

            // A footing that slides or topples has failed: it has no capacity, which is an answer and not a fault.
            var bed = ground.Bearing!.Unchecked(footprint);
            value = output(bed.Under(BaseLoad.Of(request.Load)), ground.Bearing);
            return bed.Check(null) ? null : "the wedge reached a layer with no strength, or with a friction angle above 50°";
        }

        private static bool IsPossible(SoilProfile soil)
        {
            for (int index = 0; index < soil.Strata.Count; index++)
            {
                var stratum = soil.Strata[index];
                if ((stratum.BottomM > soil.WaterDepthM && stratum.SaturatedUnitWeight <= soil.WaterUnitWeight)
                    || stratum.Layer.Compression is { } law && law.RecompressionIndex > law.CompressionIndex)
                {
                    return false;
                }
            }

            return true;
        }
    }
}
