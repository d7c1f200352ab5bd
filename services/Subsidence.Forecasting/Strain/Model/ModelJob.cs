using Google.Protobuf;
using Subsidence.Continuum;
using Subsidence.Core.Explanations;
using Subsidence.Core.Inputs;
using Subsidence.Forecasting.Column.Layout;
using Subsidence.Jobs;
using Subsidence.V1;

namespace Subsidence.Forecasting.Strain.Model;

/// <summary>Horizontal strain by the subsidence code's method 2: a round for each phase of the heads' history.</summary>
internal static class ModelJob
{
    /// <param name="faults">Those of the request's limits and its section.</param>
    public static IJob Create(StrainRequest request, Faults faults)
    {
        Check(request, faults);
        faults.ThrowIfAny();
        var basin = new Basin(request);
        CheckYears(basin, faults);
        ModelChecks.CheckMesh(basin.Mesh.ElementCount, faults);
        faults.ThrowIfAny();
        int phases = basin.Years.Length - 1;
        double seconds = 5e-4 * phases * basin.Mesh.ElementCount;
        return new RelayJob(
            [.. basin.Years.Skip(1).Select((year, index) => $"Phase {index + 1} of {phases}: to {Figure.Year(year)}")],
            1,
            seconds,
            (leg, _, state, cancellation) => Run(basin, leg + 1, state, cancellation),
            records => StrainResult.Parser.ParseFrom(records[0][^1]));
    }

    private static Handover Run(Basin basin, int index, ByteString packed, CancellationToken cancellation)
    {
        using var reader = Packing.Open(packed);
        var start = index == 1 ? basin.Model.AtRest(cancellation) : GroundState.Read(reader);
        var phase = basin.PhaseTo(index);
        var outcome = basin.Model.Advance(start, index == 1 ? null : basin.PhaseTo(index - 1), phase, cancellation: cancellation);
        if (outcome.Collapsed)
        {
            throw new CalculationFailedException(
                $"The model found no equilibrium before {Figure.Year(basin.Years[index])}. "
                + "Check the units of the moduli, that no soil would lose its whole thickness, and that no head lifts the ground.");
        }

        return index == basin.Years.Length - 1
            ? new(ByteString.Empty, ModelAccount.Of(basin, new Reading(basin.Model, outcome.State, phase)).ToByteString())
            : new(
                Packing.Pack((basin.Years[index] == basin.FromYear ? basin.Model.Zeroed(outcome.State) : outcome.State).Write),
                ByteString.Empty);
    }

    private static void Check(StrainRequest request, Faults faults)
    {
        GroundChecks.Check(request.Ground, faults);
        ModelChecks.CheckLayers(request.Ground, faults);
        foreach (var (index, _) in request.Section.Index().Where(entry => entry.Item.HasHorizontalDisplacementM))
        {
            faults.Add(
                $"section[{index}].horizontal_displacement_m",
                "is given beside ground, from which it would be computed. Give one of the two.");
        }

        if (request.Section.Count > 0 && request.Section.All(point => point.HasBedrockDepthM && point.BedrockDepthM < 0.1))
        {
            faults.Add("section", "has bedrock at the surface throughout, so there is no soil to model.");
        }
    }

    private static void CheckYears(Basin basin, Faults faults)
    {
        if (basin.FromYear < basin.Ground.FirstYear)
        {
            faults.Add(
                "from_year", $"is {Figure.Year(basin.FromYear)}, but must be no earlier than the first head reading or load, "
                    + $"{Figure.Year(basin.Ground.FirstYear)}.");
        }
        else if (basin.ToYear <= basin.FromYear)
        {
            faults.Add(
                "to_year",
                basin.Request.HasToYear
                    ? $"is {Figure.Year(basin.ToYear)}, but must be after {Figure.Year(basin.FromYear)}, from which movements count."
                    : $"is missing, and no head or load is given after {Figure.Year(basin.FromYear)}, from which movements count.");
        }
    }
}
