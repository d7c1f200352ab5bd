using Subsidence.Reliability.Analysis;
using Subsidence.Reliability.Numerics;
using Subsidence.Reliability.Sampling;

namespace Subsidence.Reliability.Methods;

/// <summary>
/// The ways in which a model fails. One search from the medians finds one of them, or none where the model is flat or kinked there,
/// so others start from failing points in different directions.
/// </summary>
/// <param name="Found">The distinct ends of the searches, the nearest first.</param>
internal sealed record DesignSearch(List<SearchEnd> Found, bool MediansFail, Effort Effort)
{
    // Ends closer than this are one design point.
    private const double SameWithin = 0.25;

    // A way to fail this much less likely than the likeliest adds nothing.
    private const double LeastShare = 1e-4;

    public IEnumerable<SearchEnd> DesignPoints => Found.Where(end => end.Direction is not null);

    public IEnumerable<double[]> Centres => Found.Select(end => end.Scores);

    /// <param name="hints">Points that are known to fail.</param>
    public static async Task<DesignSearch> RunAsync(Inquiry inquiry, long budget, List<double[]> hints)
    {
        var (study, effort) = (inquiry.Study, new Effort());
        bool mediansFail = inquiry.Result.HasMedianOutput && study.Margin(inquiry.Result.MedianOutput) < 0;
        double sign = mediansFail ? -1 : 1;
        int scouts = (int)Math.Min(budget / 24, study.RunsIn(0.02, 64, 2048));
        int most = (int)Math.Min(budget / (40 * (study.Dimension + 2)), study.IsFormula ? 24 : 4);
        List<double[]> starts = [new double[study.Dimension]];
        starts.AddRange(most == 0 ? [] : await inquiry.RunAsync(new ScoutWork(sign, scouts, most, mediansFail ? [] : hints), effort));

        List<SearchEnd> found = [];
        var ends = await inquiry.RunAsync(new SearchWork(sign, starts, (budget - effort.Runs) / starts.Count), effort);
        foreach (var end in ends.OrderBy(end => end.Direction is null).ThenBy(end => Math.Round(end.Distance, 5)))
        {
            if (!found.Exists(known => Lanes.Norm([.. known.Scores.Zip(end.Scores, (left, right) => left - right)]) < SameWithin))
            {
                found.Add(end);
            }
        }

        double least = LeastShare * found.Select(end => StandardNormal.Below(-end.Distance)).DefaultIfEmpty().Max();
        var likely = found.Where(end => StandardNormal.Below(-end.Distance) >= least).OrderBy(end => Math.Round(end.Distance, 5));
        return new DesignSearch([.. likely], mediansFail, effort);
    }
}

/// <summary>Finds points on the limit in different directions, by sampling ever wider laws until enough points lie beyond it.</summary>
/// <param name="Sign">-1 when the medians fail, so that beyond the limit is safety.</param>
internal sealed record ScoutWork(double Sign, int Samples, int MostStarts, List<double[]> Hints) : Work<List<double[]>>
{
    private const double SameDirection = 0.95;
    private const int Halvings = 8;

    public override string Stage() => "Looking for ways to fail";

    protected override List<double[]> Run(Evaluator model, int chunk)
    {
        var random = new NormalStream(model.Study.Inputs.Seed, "scout", 0);
        List<double[]> beyond = [];
        foreach (double spread in (double[])[1, 1.5, 2.2, 3.2, 5, 8])
        {
            double[][] points =
                [.. Enumerable.Range(0, beyond.Count < 8 * MostStarts ? Samples : 0).Select(_ => new double[model.Study.Dimension])];
            foreach (double[] point in points)
            {
                random.Fill(point);
                Lanes.Scale(point, spread, 0);
            }

            beyond.AddRange(points.Zip(model.Margins(points)).Where(pair => Sign * pair.Second < 0).Select(pair => pair.First));
        }

        // Each next start is the nearest of those that point well away from all before it; then the bar is lowered.
        List<double[]> starts = [];
        foreach (double cosine in (double[])[0, 0.7, SameDirection])
        {
            foreach (double[] point in beyond.Concat(Hints).OrderBy(point => Lanes.Norm(point)))
            {
                if (starts.Count < MostStarts
                    && starts.TrueForAll(start => Lanes.Dot(start, point) < cosine * Lanes.Norm(start) * Lanes.Norm(point)))
                {
                    starts.Add(point);
                }
            }
        }

        return DrawIn(model, starts);
    }

    // Halves the way back towards the medians, keeping the end that is beyond the limit.
    private List<double[]> DrawIn(Evaluator model, List<double[]> points)
    {
        double[] shares = [.. points.Select(_ => 1.0)];
        List<double[]> At(double back) =>
            [.. points.Select((point, index) => Array.ConvertAll(point, score => score * (shares[index] - back)))];
        for (int halving = 1; halving <= Halvings; halving++)
        {
            double back = Math.ScaleB(1, -halving);
            shares = [.. shares.Zip(model.Margins(At(back)), (share, margin) => Sign * margin < 0 ? share - back : share)];
        }

        return At(0);
    }
}

/// <param name="Starts">The first is the medians; the others are beyond the limit.</param>
/// <param name="Allowance">The most runs for each search.</param>
internal sealed record SearchWork(double Sign, List<double[]> Starts, long Allowance) : Work<List<SearchEnd>>
{
    public override string Stage() => "Searching for design points";

    public override int ChunkCount(Study study) => Starts.Count;

    protected override List<SearchEnd> Run(Evaluator model, int chunk) =>
        new NearestPoint(model, Sign, Allowance).From(Starts[chunk]) is { } end ? [end] : [];

    protected override void Join(List<SearchEnd> sum, List<SearchEnd> next) => sum.AddRange(next);
}
