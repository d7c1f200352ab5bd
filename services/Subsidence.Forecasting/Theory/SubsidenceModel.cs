using Google.Protobuf;
using Subsidence.Core.Explanations;
using Subsidence.Core.Inputs;
using Subsidence.Forecasting.Column;
using Subsidence.Forecasting.Column.Accuracy;
using Subsidence.Reliability.Models;
using Subsidence.V1;

namespace Subsidence.Forecasting.Theory;

/// <summary>
/// A forecast's subsidence at one report year as a fast model for reliability: the SIMD column, at one resolution for all runs.
/// </summary>
public sealed class SubsidenceModel : IModelSource
{
    // A request with any other field means more than the plain column, and is left to the whole calculation.
    private static readonly string[] PlainFields =
        ["title", "ground", "report_years", "datum_year", "tolerance", "observations", "profile_years"];

    private readonly Explanation _explanation = new();
    private readonly ColumnProblem _problem;
    private readonly int _stop;

    private SubsidenceModel(ForecastStudy study, double year)
    {
        _problem = study.ProblemAt([year]);
        _stop = _problem.StopAt(year);

        // About a fifth of a microsecond for each bed and coarsest step.
        int steps = _problem.GridFor(_problem.Coarsest).Steps.Length;
        SecondsPerSample = 2e-7 * (_problem.Beds.Length + 1) * (steps + 1) * Math.Max(1, 0.01 / study.Tolerance);

        var heads = study.Layout.Heads.Where((head, index) => head.IsRecorded && study.Layout.Uses(index)).ToList();
        if (heads.Exists(head => year > head.LastReadingYear) && !heads.Exists(head => head.FutureVaries))
        {
            _explanation.Warn(
                    "future_fall_not_uncertain",
                    "No variable concerns the future fall of groundwater, the largest uncertainty of a forecast, so the probability "
                    + $"leaves it out. Add one such as ground.aquifers[{heads[0].Name}].future.decline_m_per_year.")
                .Citing(SubsidenceCode.Clause("4-6-3"))
                .About("uncertainty.variables");
        }
    }

    public double SecondsPerSample { get; }

    public IEnumerable<Finding> Findings => _explanation.Findings;

    /// <inheritdoc cref="FastModel"/>
    public static IModelSource? Offer(IMessage request, string output, IReadOnlyList<Variable> variables)
    {
        if (request is not ForecastRequest { Ground.Layers.Count: > 0 } forecast
            || FieldPath.Split(output).ToList() is not [("subsidence", null), ("values_m", { } key)])
        {
            return null;
        }

        var plain = forecast.Clone();
        foreach (var field in ForecastRequest.Descriptor.Fields.InDeclarationOrder().Where(field => !PlainFields.Contains(field.Name)))
        {
            field.Accessor.Clear(plain);
        }

        if (!plain.Equals(forecast))
        {
            return null;
        }

        plain.Uncertainty = new Uncertainty { Method = ReliabilityMethod.MonteCarlo, Variables = { variables } };
        var study = new ForecastStudy(plain);
        return OutputPath.IndexOf(key, study.ReportYears.Length) is int index ? new SubsidenceModel(study, study.ReportYears[index]) : null;
    }

    public ByteString Plan(Batch pilot, CancellationToken cancellation)
    {
        List<Wide[]> bundles = [];
        for (int first = 0; first < pilot.Count; first += Wide.Count)
        {
            bundles.Add(new Wide[_problem.Central.Length]);
            ColumnModel.Load(pilot, first, bundles[^1]);
        }

        return Refinement.ForSamples(_problem, bundles, cancellation).ToBytes();
    }

    public IBatchModel Create(ByteString plan) =>
        new OneStop(new ColumnModel(_problem, Resolution.FromBytes(plan)), _problem.Central.Length, _stop);

    private sealed class OneStop(ColumnModel column, int variables, int stop) : IBatchModel
    {
        public int OutputCount => 1;

        public void Evaluate(Batch batch, CancellationToken cancellation)
        {
            var all = new Batch(variables, column.OutputCount, batch.Count);
            all.Reset(batch.Count);
            for (int variable = 0; variable < variables; variable++)
            {
                batch.Input(variable).CopyTo(all.Input(variable));
            }

            column.Evaluate(all, cancellation);
            all.Output(stop).CopyTo(batch.Output(0));
            for (int sample = 0; sample < batch.Count; sample++)
            {
                if (all.FailureOf(sample) is { } cause)
                {
                    batch.Fail(sample, cause);
                }
            }
        }
    }
}
