using Subsidence.Reliability.Analysis;
using Subsidence.Reliability.Inputs.Laws;

namespace Subsidence.Reliability.Methods;

/// <summary>The outputs over one combination of ranges. They are NaN if no run of it could be computed.</summary>
/// <param name="IsWhole">Every run could be computed.</param>
/// <param name="PeaksWithin">A point inside it gave an output beyond all its corners'.</param>
internal sealed record Box(double Least, double Greatest, double Weight, bool IsWhole, bool PeaksWithin);

/// <param name="Trends">For each varied input: 1 if the output was seen to rise with it, plus 2 if to fall.</param>
internal sealed record BoxRound(List<Box> Boxes, int[] Trends);

/// <summary>
/// Bounds the output over each combination of ranges by its corners, which is exact for a monotonic response. To test that, each
/// input is also moved through its range from the lowest corner and from the highest.
/// </summary>
internal sealed record BoxWork(int[] Varied) : Work<BoxRound>
{
    private const int Probes = 3;

    public static Piece[] PiecesOf(Study study, int variable) => ((PiecewiseLaw)study.Inputs.Variables[variable].Law.Law).Pieces;

    public static int RunsInBox(int variables) => (1 << variables) + (2 * ((Probes * variables) + 1));

    public override string Stage() => "Running the corners of every combination of ranges";

    public override int ChunkCount(Study study) => Parts(BoxCount(study), BoxesInChunk(study));

    protected override BoxRound Run(Evaluator model, int chunk)
    {
        var (study, round) = (model.Study, new BoxRound([], new int[Varied.Length]));
        foreach (int box in Enumerable.Range(0, BoxCount(study)).Skip(chunk * BoxesInChunk(study)).Take(BoxesInChunk(study)))
        {
            List<TwoPoints> ranges = [];
            var (rest, weight) = (box, 1.0);
            foreach (int variable in Varied)
            {
                var pieces = PiecesOf(study, variable);
                var piece = pieces[rest % pieces.Length];
                ranges.Add(new TwoPoints(variable, piece.Min, piece.Max));
                (rest, weight) = (rest / pieces.Length, weight * piece.Weight);
            }

            round.Boxes.Add(Bound(model, ranges, weight, round.Trends));
        }

        return round;
    }

    protected override void Join(BoxRound sum, BoxRound next)
    {
        sum.Boxes.AddRange(next.Boxes);
        for (int input = 0; input < Varied.Length; input++)
        {
            sum.Trends[input] |= next.Trends[input];
        }
    }

    private static int Trend(double change, double noise) => (change > noise ? 1 : 0) | (change < -noise ? 2 : 0);

    private static Box Bound(Evaluator model, List<TwoPoints> ranges, double weight, int[] trends)
    {
        double[] corners = new double[1 << ranges.Count], medians = model.Study.Medians;
        for (int first = 0; first < corners.Length; first += Evaluator.Capacity)
        {
            CornerWork.Fill(model, ranges, medians, first, Math.Min(Evaluator.Capacity, corners.Length - first));
            model.Run().CopyTo(corners.AsSpan(first));
        }

        double[] known = [.. corners.Where(double.IsFinite).DefaultIfEmpty(double.NaN)];
        double least = known.Min(), greatest = known.Max();
        double noise = (model.Study.IsFormula ? 1e-12 : 1e-3) * Math.Max(Math.Abs(least), Math.Abs(greatest));
        for (int bit = 0; bit < ranges.Count; bit++)
        {
            for (int corner = 0; corner < corners.Length; corner++)
            {
                trends[bit] |= Trend(corners[corner | (1 << bit)] - corners[corner], noise);
            }
        }

        List<double> inner = [.. Probe(model, ranges, corners, Array.IndexOf(corners, least), -1, noise, trends)];
        inner.AddRange(Probe(model, ranges, corners, Array.IndexOf(corners, greatest), 1, noise, trends));
        double[] all = [.. inner.Append(least).Append(greatest).Where(double.IsFinite).DefaultIfEmpty(double.NaN)];
        bool isWhole = !corners.Concat(inner).Any(double.IsNaN);
        return new Box(all.Min(), all.Max(), weight, isWhole, all.Min() < least - noise || all.Max() > greatest + noise);
    }

    /// <summary>Moves each input alone from one corner, and then all at once to where each went farthest in the given direction.</summary>
    private static double[] Probe(
        Evaluator model, List<TwoPoints> ranges, double[] corners, int corner, int direction, double noise, int[] trends)
    {
        double[] start = model.Study.Medians;
        foreach (var (bit, range) in ranges.Index())
        {
            start[range.Variable] = ((corner >> bit) & 1) == 0 ? range.Low : range.High;
        }

        double At(TwoPoints range, int step) => range.Low + ((range.High - range.Low) * step / (Probes + 1));
        double[] Moved(TwoPoints range, int step) =>
            [.. start.Select((value, variable) => variable == range.Variable ? At(range, step) : value)];
        double[] outputs = model.Outputs([.. ranges.SelectMany(range => Enumerable.Range(1, Probes).Select(step => Moved(range, step)))]);
        double[] farthest = [.. start];
        foreach (var (bit, range) in ranges.Index())
        {
            double[] line = [corners[corner & ~(1 << bit)], .. outputs.AsSpan(bit * Probes, Probes), corners[corner | (1 << bit)]];
            trends[bit] |= line.Zip(line[1..], (before, after) => Trend(after - before, noise)).Aggregate((left, right) => left | right);
            farthest[range.Variable] = Math.Min(
                range.High, At(range, Enumerable.Range(0, line.Length).MaxBy(step => direction * line[step])));
        }

        return [.. outputs, .. model.Outputs([farthest])];
    }

    private int BoxCount(Study study) => Varied.Aggregate(1, (product, variable) => product * PiecesOf(study, variable).Length);

    private int BoxesInChunk(Study study) => Math.Clamp(study.ChunkRuns / RunsInBox(Varied.Length), 1, 4096);
}
