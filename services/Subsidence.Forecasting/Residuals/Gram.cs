using MathNet.Numerics.LinearAlgebra;

namespace Subsidence.Forecasting.Residuals;

/// <summary>The small matrices of least squares. MathNet's own products and factors spread over threads, which a worker must not.</summary>
internal static class Gram
{
    public static double Dot(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        var lanes = Wide.Zero;
        int index = 0;
        for (; index + Wide.Count <= left.Length; index += Wide.Count)
        {
            lanes += new Wide(left[index..]) * new Wide(right[index..]);
        }

        double sum = System.Numerics.Vector.Sum(lanes);
        for (; index < left.Length; index++)
        {
            sum += left[index] * right[index];
        }

        return sum;
    }

    /// <summary>The lower triangle of the products of columns with each other.</summary>
    public static Matrix<double> Of(IReadOnlyList<double[]> columns) =>
        Matrix<double>.Build.Dense(columns.Count, columns.Count, (row, column) => row < column ? 0 : Dot(columns[row], columns[column]));

    /// <summary>Replaces a lower triangle by its Cholesky factor; false where rounding has left it not positive definite.</summary>
    public static bool TryFactor(Matrix<double> matrix)
    {
        for (int column = 0; column < matrix.ColumnCount; column++)
        {
            for (int row = column; row < matrix.RowCount; row++)
            {
                double rest = matrix.At(row, column);
                for (int earlier = 0; earlier < column; earlier++)
                {
                    rest -= matrix.At(row, earlier) * matrix.At(column, earlier);
                }

                if (row == column && !(rest > 0))
                {
                    return false;
                }

                matrix.At(row, column, row == column ? Math.Sqrt(rest) : rest / matrix.At(column, column));
            }
        }

        return true;
    }

    /// <summary>Solves with a factor from <see cref="TryFactor"/>.</summary>
    public static double[] Solve(Matrix<double> factor, IEnumerable<double> right)
    {
        double[] values = [.. right];
        for (int row = 0; row < values.Length; row++)
        {
            values[row] =
                (values[row] - Enumerable.Range(0, row).Sum(column => factor.At(row, column) * values[column])) / factor.At(row, row);
        }

        for (int row = values.Length - 1; row >= 0; row--)
        {
            values[row] = (values[row] - Enumerable.Range(row + 1, values.Length - row - 1)
                .Sum(later => factor.At(later, row) * values[later])) / factor.At(row, row);
        }

        return values;
    }
}
