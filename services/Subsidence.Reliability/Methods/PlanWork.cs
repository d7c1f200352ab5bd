using Google.Protobuf;
using Subsidence.Reliability.Analysis;
using Subsidence.Reliability.Numerics;
using Subsidence.Reliability.Sampling;
using Subsidence.V1;

namespace Subsidence.Reliability.Methods;

/// <param name="Findings">The warnings of the calculation itself, as protobuf bytes.</param>
internal sealed record Preparation(byte[] Plan, List<byte[]> Findings);

/// <summary>Lets the model settle what all runs share, from pilot inputs that reach well into the tails.</summary>
internal sealed record PlanWork : Work<Preparation>
{
    private const int Pilots = 32;

    public override string Stage() => "Preparing the model";

    protected override Preparation Run(Evaluator model, int chunk)
    {
        var (study, batch) = (model.Study, model.Batch);
        var random = new NormalStream(study.Inputs.Seed, "pilot", 0);
        batch.Reset(Pilots);
        for (int variable = 0; variable < study.Dimension; variable++)
        {
            var scores = batch.Input(variable);
            random.Fill(scores);
            Lanes.Scale(scores[(Pilots / 2)..], 1.5, 0);
            scores[0] = 0;
        }

        study.Inputs.FromNormal(batch);
        for (int variable = 0; variable < study.Dimension; variable++)
        {
            (batch.Input(variable)[1], batch.Input(variable)[2]) = Tornado.Ends(study, variable);
        }

        study.Inputs.HoldToLimits(batch);
        var warnings = study.Calculation!.FindingsAt(study.Medians, model.Cancellation)
            .Where(finding => finding.Severity > Severity.Note)
            .Select(
                finding => new Finding(finding) { Message = $"In the calculation with median inputs: {finding.Message}" }.ToByteArray());
        return new Preparation(study.Model.Plan(batch, model.Cancellation).ToByteArray(), [.. warnings]);
    }
}
