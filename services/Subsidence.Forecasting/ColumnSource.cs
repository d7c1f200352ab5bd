using Google.Protobuf;
using Subsidence.Forecasting.Column;
using Subsidence.Forecasting.Column.Accuracy;
using Subsidence.Forecasting.Theory;
using Subsidence.Reliability.Models;
using Subsidence.V1;

namespace Subsidence.Forecasting;

/// <summary>
/// A column whose named inputs the caller sets for each sample, so that one solver serves many sites of like layers.
/// Its outputs are the subsidence since the datum at each of <see cref="Years"/>.
/// </summary>
public sealed class ColumnSource
{
    private readonly ColumnProblem _problem;

    /// <param name="request">With no uncertainty of its own.</param>
    /// <param name="paths">The columns of every batch, in order.</param>
    /// <exception cref="InvalidInputException">With every fault of the request.</exception>
    public ColumnSource(ForecastRequest request, IEnumerable<string> paths)
    {
        var study = new ForecastStudy(request, paths);
        _problem = study.ProblemAt(study.ReportYears);
    }

    /// <summary>The report years and the datum year, increasing.</summary>
    public IReadOnlyList<double> Years => _problem.Stops;

    /// <summary>Finds a resolution at which every sample of a pilot meets the tolerance.</summary>
    public ByteString Plan(Batch pilot, CancellationToken cancellation)
    {
        const int Trials = 40;
        List<Wide[]> bundles = [];
        for (int first = 0; first < pilot.Count; first += Wide.Count)
        {
            bundles.Add(new Wide[_problem.Central.Length]);
            ColumnModel.Load(pilot, first, bundles[^1]);
        }

        return Coarsening.Of(_problem, Refinement.ForSamples(_problem, bundles, cancellation), bundles, Trials, cancellation).ToBytes();
    }

    public IBatchModel Create(ByteString plan) => new ColumnModel(_problem, Resolution.FromBytes(plan));
}
