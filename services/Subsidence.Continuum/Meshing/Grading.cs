namespace Subsidence.Continuum.Meshing;

/// <summary>Places grid lines along one axis: through every given mark, and between them at a spacing that may vary.</summary>
public static class Grading
{
    /// <param name="marks">The most important first: a mark nearer than <paramref name="leastGap"/> to an earlier one is dropped.</param>
    /// <param name="spacing">The gap wanted at each place, above 0.</param>
    public static double[] Lines(double from, double to, IEnumerable<double> marks, Func<double, double> spacing, double leastGap)
    {
        List<double> kept = [from, to];
        foreach (double mark in marks.Where(mark => mark > from && mark < to))
        {
            if (kept.TrueForAll(other => Math.Abs(other - mark) >= leastGap))
            {
                kept.Add(mark);
            }
        }

        kept.Sort();
        return [from, .. kept.Zip(kept.Skip(1)).SelectMany(span => Divide(span.First, span.Second, spacing))];
    }

    /// <summary>Each gap takes an equal share of ∫dx/spacing. The start is left out.</summary>
    private static IEnumerable<double> Divide(double from, double to, Func<double, double> spacing)
    {
        List<double> places = [from], gaps = [0];
        void Sum(double left, double right)
        {
            // Halved until the spacing is all but even over it, however long the span.
            double middle = (left + right) / 2;
            if (right - left > Math.Min(spacing(middle), Math.Min(spacing(left), spacing(right))) / 4 && middle > left && middle < right)
            {
                Sum(left, middle);
                Sum(middle, right);
                return;
            }

            places.Add(right);
            gaps.Add(gaps[^1] + ((right - left) / spacing(middle)));
        }

        Sum(from, to);
        int count = Math.Max(1, (int)Math.Ceiling(gaps[^1] - 0.25));
        var lines = Enumerable.Range(1, count - 1).Select(line => Core.Polyline.At(gaps, places, gaps[^1] * line / count));

        // Results are given at the lines, so they lose the digits that mean nothing.
        return [.. lines.Select(line => Math.Round(line, Math.Clamp((int)Math.Ceiling(1.3 - Math.Log10(spacing(line))), 0, 15))), to];
    }
}
