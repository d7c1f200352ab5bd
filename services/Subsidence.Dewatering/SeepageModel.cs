using Google.Protobuf;
using Subsidence.Core.Inputs;
using Subsidence.Dewatering.Seeping;
using Subsidence.Dewatering.Site;
using Subsidence.Jobs;
using Subsidence.Reliability.Models;
using Subsidence.V1;

namespace Subsidence.Dewatering;

/// <summary>
/// Flow as a reliability model. The grid is refined once, at the median inputs, so each sample is one solution and the output has
/// no steps where refinement would change; and only what the output needs is computed.
/// </summary>
public sealed class SeepageModel : IModelSource
{
    private readonly SeepageRequest _request;
    private readonly string[] _inputs;
    private readonly string _output;
    private readonly Detail _detail;

    private SeepageModel(SeepageRequest request, string[] inputs, string output)
    {
        (_request, _inputs, _output) = (request, inputs, output);
        var fields = FieldPath.Split(output).Select(part => part.Field).ToList();
        _detail = fields[0] is "drawdown_maps" or "settlement_maps" or "flow_net" or "greatest_settlement_m" ? Detail.Maps
            : fields[0] == "neighbours" || fields.Contains("settlement_m") ? Detail.Settlement : Detail.Flow;
    }

    public double SecondsPerSample => SeepageJob.SecondsOf(new FlowSite(_request), _detail) / 2;

    /// <inheritdoc cref="FastModel"/>
    public static IModelSource? Offer(IMessage request, string output, IReadOnlyList<Variable> variables) =>
        request is SeepageRequest seepage && output != "estimated_error" && !output.StartsWith("steps", StringComparison.Ordinal)
            ? new SeepageModel(seepage, [.. variables.Select(variable => variable.Input)], output)
            : null;

    public ByteString Plan(Batch pilot, CancellationToken cancellation) =>
        ByteString.CopyFrom(BitConverter.GetBytes(Refiner.Solve(new FlowSite(_request), Detail.Flow, cancellation).Scale));

    public IBatchModel Create(ByteString plan)
    {
        double scale = BitConverter.ToDouble(plan.Span);
        var jobs = new JobCatalog().Add<SeepageRequest>(sample =>
        {
            var site = SeepageJob.Checked(sample);
            return Job.Of(cancellation => Refiner.SolveAt(site, scale, _detail, cancellation));
        });
        return new CalculationModel(jobs, _request, _inputs, _output).Create(ByteString.Empty);
    }
}
