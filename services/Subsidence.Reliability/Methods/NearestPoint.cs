using MathNet.Numerics.LinearAlgebra;
using Subsidence.Reliability.Analysis;
using Subsidence.Reliability.Numerics;
using Column = MathNet.Numerics.LinearAlgebra.Vector<double>;

namespace Subsidence.Reliability.Methods;

/// <summary>Where a search ended, in standard normal space.</summary>
/// <param name="Direction">The unit vector towards failure. Null if the search did not converge: the point is then only the nearest
/// seen beyond the limit, which serves to centre samples and never as an answer.</param>
internal sealed record SearchEnd(double[] Scores, double[]? Direction)
{
    public double Distance => Lanes.Norm(Scores);
}

/// <summary>
/// Finds the nearest point of the limit by sequential quadratic programming. Its first step is that of Hasofer, Lind, Rackwitz and
/// Fiessler; BFGS then learns the curvature, on which that method alone zigzags, and a line search holds each step to a merit.
/// </summary>
internal sealed class NearestPoint(Evaluator model, double sign, long allowance)
{
    // Beyond this the probability is under 1e-137.
    private const double Farthest = 25;
    private const double LongestStep = 6;
    private const int MostHalvings = 12;

    // A calculation carries its solver's error, which small differences would magnify.
    private readonly double _difference = model.Study.IsFormula ? 1e-3 : 0.1;
    private readonly double _tolerance = model.Study.IsFormula ? 1e-4 : 0.02;
    private readonly int _mostSteps = model.Study.IsFormula ? 100 : 25;
    private Column? _nearestBeyond;

    public SearchEnd? From(double[] start)
    {
        var point = Column.Build.DenseOfArray(start);
        var inverseHessian = Matrix<double>.Build.DenseIdentity(start.Length);
        double margin = Margin(point);
        var gradient = Gradient(point, margin);
        bool isFresh = true;
        for (int step = 0; step < _mostSteps && gradient is not null && !IsSolved(point, margin, gradient, _tolerance); step++)
        {
            Column pull = inverseHessian * point, push = inverseHessian * gradient;
            double multiplier = (margin - (gradient * pull)) / (gradient * push);
            double penalty = 2 * Math.Max(Math.Abs(multiplier), point.L2Norm() / gradient.L2Norm());
            if (Advance(point, margin, -(pull + (multiplier * push)), penalty) is not var (next, nextMargin))
            {
                if (isFresh)
                {
                    break;
                }

                (inverseHessian, isFresh) = (Matrix<double>.Build.DenseIdentity(start.Length), true);
                continue;
            }

            var nextGradient = Gradient(next, nextMargin);
            if (nextGradient is not null)
            {
                inverseHessian = Update(inverseHessian, next - point, next - point + (multiplier * (nextGradient - gradient)));
            }

            (point, margin, gradient, isFresh) = (next, nextMargin, nextGradient, false);
        }

        // A search that noise has stopped close by is near enough: the index errs by the square of the angle.
        return gradient is not null && IsSolved(point, margin, gradient, Math.Max(0.01, 3 * _tolerance))
            ? new SearchEnd([.. point], [.. gradient * (-sign / gradient.L2Norm())])
            : (_nearestBeyond is null ? null : new SearchEnd([.. _nearestBeyond], null));
    }

    // On the limit, and with the origin behind it along its normal.
    private static bool IsSolved(Column point, double margin, Column gradient, double tolerance)
    {
        var normal = gradient / gradient.L2Norm();
        return Math.Abs(margin) / gradient.L2Norm() <= tolerance / 10
            && (point + (point.L2Norm() * normal)).L2Norm() <= tolerance * Math.Max(1, point.L2Norm());
    }

    private static Matrix<double> Update(Matrix<double> inverse, Column step, Column change)
    {
        double curvature = step * change;
        if (!(curvature > 0.05 * (step * step)))
        {
            return inverse;
        }

        var bent = inverse * change;
        var half = (step * ((1 + (change * bent / curvature)) / 2)) - bent;
        return inverse + ((half.OuterProduct(step) + step.OuterProduct(half)) / curvature);
    }

    private (Column Point, double Margin)? Advance(Column point, double margin, Column step, double penalty)
    {
        double merit = (point * point / 2) + (penalty * Math.Abs(margin));
        step *= Math.Min(1, LongestStep / step.L2Norm());
        for (int halving = 0; halving < MostHalvings; halving++, step /= 2)
        {
            var next = point + step;
            double nextMargin = Margin(next);
            if ((next * next / 2) + (penalty * Math.Abs(nextMargin)) < merit)
            {
                return (next, nextMargin);
            }
        }

        return null;
    }

    private double Margin(Column point)
    {
        double margin = point.L2Norm() <= Farthest && model.Effort.Runs < allowance ? sign * model.Margins([[.. point]])[0] : double.NaN;
        _nearestBeyond = margin < 0 && !(_nearestBeyond?.L2Norm() <= point.L2Norm()) ? point : _nearestBeyond;
        return margin;
    }

    /// <summary>By central differences, or one-sided beside a run that fails. Null where there is none, or no runs are left.</summary>
    private Column? Gradient(Column point, double margin)
    {
        if (double.IsNaN(margin) || model.Effort.Runs + (2 * point.Count) > allowance)
        {
            return null;
        }

        double[][] probes = [.. Enumerable.Range(0, 2 * point.Count).Select(_ => point.ToArray())];
        for (int probe = 0; probe < probes.Length; probe++)
        {
            probes[probe][probe / 2] += probe % 2 == 0 ? _difference : -_difference;
        }

        double[] margins = model.Margins(probes);
        var gradient = Column.Build.Dense(point.Count, variable =>
        {
            double ahead = (sign * margins[2 * variable]) - margin, behind = margin - (sign * margins[(2 * variable) + 1]);
            return (double.IsNaN(ahead) ? behind : (double.IsNaN(behind) ? ahead : (ahead + behind) / 2)) / _difference;
        });
        return gradient.L2Norm() > 0 && double.IsFinite(gradient.L2Norm()) ? gradient : null;
    }
}
