using Subsidence.Forecasting.Residuals;

namespace Subsidence.Forecasting.Calibrating;

/// <summary>A point of a search.</summary>
/// <param name="Readings">What the model gives there.</param>
/// <param name="Misfit">The sum of squares that the search lowers.</param>
internal sealed record Trial(double[] Scores, double[] Readings, double Misfit);

/// <summary>
/// Lowers ‖whiten(data − model(scores)) + noise‖² + ‖scores − anchor‖² by Levenberg and Marquardt's method. The columns of the
/// Jacobian, and several dampings of each step, are solved side by side in the lanes.
/// </summary>
/// <param name="whiten">Linear, in place; it also removes each record's datum.</param>
internal sealed class LeastSquares(Func<IReadOnlyList<double[]>, double[]?[]> model, double[] data, Action<double[]> whiten)
{
    // In scores. Large enough to stand clear of the solver's own iteration error.
    private const double Nudge = 0.01;
    private const double LongestStep = 1.5;

    // Times the best of the last step. There are four on any processor, so that the fit does not depend on the width of its vectors.
    private static readonly double[] Dampings = [0.03, 0.3, 3, 50];

    /// <summary>Default: the prior's centre.</summary>
    public double[]? Anchor { get; init; }

    /// <summary>Default: none.</summary>
    public double[]? Noise { get; init; }

    /// <summary>Null where the start lies outside physics.</summary>
    /// <param name="leastGain">The search ends when two steps in a row gain less than this, or than this many thousandths of the
    /// misfit.</param>
    public Trial? From(double[] start, int mostSteps, double leastGain)
    {
        if (Try([start]).FirstOrDefault() is not { } best)
        {
            return null;
        }

        double damping = 1;
        double[][]? slopes = null;
        for (int step = 0, idle = 0; step < mostSteps && idle < 2; step++)
        {
            slopes ??= Array.ConvertAll(Sensitivities(best), Whitened);
            double[][] steps = Array.ConvertAll(Dampings, factor => StepFrom(best, slopes, factor * damping));
            var next = Try(steps).MinBy(trial => trial.Misfit);
            if (!(next?.Misfit < best.Misfit))
            {
                // The same slopes serve for shorter steps.
                (damping, idle) = (damping * 2000, idle + 1);
                continue;
            }

            idle = best.Misfit - next.Misfit < leastGain * Math.Max(1, next.Misfit / 1000) ? idle + 1 : 0;
            (best, slopes, damping) =
                (next, idle > 0 ? slopes : null, Math.Max(0.01, damping * Dampings[Array.IndexOf(steps, next.Scores)]));
        }

        return best;
    }

    /// <summary>The change of each reading with each score. It is 0 for a score that cannot be nudged within physics.</summary>
    public double[][] Sensitivities(Trial at)
    {
        // Nudged toward the middle, since a range flattens out at its ends.
        double[] nudges = Array.ConvertAll(at.Scores, score => score > 0 ? -Nudge : Nudge);
        double[]?[] nudged = model(
            [.. nudges.Select((nudge, index) => at.Scores.Select((score, other) => other == index ? score + nudge : score).ToArray())]);
        return
        [
            .. nudged.Select((readings, index) => readings?.Zip(at.Readings, (moved, was) => (moved - was) / nudges[index]).ToArray()
                ?? new double[data.Length]),
        ];
    }

    private double[] StepFrom(Trial at, double[][] slopes, double damping)
    {
        var normal = Gram.Of(slopes);
        for (int index = 0; index < slopes.Length; index++)
        {
            normal[index, index] += 1 + damping;
        }

        double[] residuals = Residuals(at.Readings);
        double[] step = Gram.TryFactor(normal)
            ? Gram.Solve(normal, slopes.Select((slope, index) => Gram.Dot(slope, residuals) - Offset(at.Scores, index)))
            : new double[slopes.Length];
        double shrink = Math.Min(1, LongestStep / step.Max(Math.Abs));
        return [.. at.Scores.Zip(step, (score, change) => score + (shrink * change))];
    }

    private IEnumerable<Trial> Try(double[][] points) => points.Zip(model(points)).Where(each => each.Second is not null).Select(each =>
    {
        double[] residuals = Residuals(each.Second!);
        return new Trial(
            each.First,
            each.Second!,
            Gram.Dot(residuals, residuals) + Enumerable.Range(0, each.First.Length).Sum(index => Math.Pow(Offset(each.First, index), 2)));
    });

    private double Offset(double[] scores, int index) => scores[index] - (Anchor?[index] ?? 0);

    private double[] Residuals(double[] readings)
    {
        double[] residuals = Whitened([.. data.Zip(readings, (measured, computed) => measured - computed)]);
        return Noise is null ? residuals : [.. residuals.Zip(Noise, (residual, noise) => residual + noise)];
    }

    private double[] Whitened(double[] values)
    {
        whiten(values);
        return values;
    }
}
