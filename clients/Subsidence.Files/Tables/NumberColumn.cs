using Subsidence.Core.Explanations;
using Subsidence.Files.Text;
using Subsidence.Files.Units;

namespace Subsidence.Files.Tables;

/// <summary>The numbers of one column, with the decimal sign settled from all of them together.</summary>
/// <param name="Values">NaN where the value is missing.</param>
/// <param name="Unit">The unit that the cells themselves carry, as in "12.5 m".</param>
/// <param name="DecimalSign">Null where no number has one.</param>
internal sealed record NumberColumn(double[] Values, Unit? Unit, char? DecimalSign)
{
    public static NumberColumn Read(Table table, Heading column, IReadOnlyList<Row> rows)
    {
        var numerals = new Numeral[rows.Count];
        (string Name, Unit? Unit) carried = ("", null);
        int point = -1, comma = -1, doubtful = -1, bare = -1;
        for (int index = 0; index < rows.Count; index++)
        {
            var cell = rows[index][column.Index];
            string plain = cell.Plain;
            if (table.IsMissing(plain))
            {
                numerals[index] = new Numeral(double.NaN, double.NaN);
                continue;
            }

            var (numeral, unit) = Numeral.WithUnit(cell.Typed ? plain : WithPersianSlash(cell, plain));
            carried = unit.Length > 0 && carried.Unit is null ? (unit, Unit.Parse(unit)) : carried;
            if (!numeral.IsNumber || (unit.Length > 0 && carried.Unit is null))
            {
                throw table.At(rows[index].Line).Refuse(
                    $"{Words.Quote(cell.Text)} under {column.Shown} is not a number. Correct it, or if it marks a missing value list it in "
                    + "'missing'.");
            }

            bare = unit.Length == 0 ? index : bare;
            if ((unit.Length > 0 && unit != carried.Name) || (carried.Unit is not null && bare >= 0))
            {
                throw table.At(rows[index].Line)
                    .Refuse($"The cells under {column.Shown} are not all in {carried.Name}. Give the whole column one unit.");
            }

            // A workbook's own numbers and the Arabic decimal sign leave no doubt.
            numerals[index] = numeral = cell.Typed || cell.Text.Contains('٫') ? new Numeral(numeral.WithPoint, numeral.WithPoint) : numeral;
            point = point < 0 && numeral.Proves == '.' ? index : point;
            comma = comma < 0 && numeral.Proves == ',' ? index : comma;
            doubtful = doubtful < 0 && numeral.IsAmbiguous ? index : doubtful;
        }

        char? stated = table.Settings.Choice("decimal") switch { "point" => '.', "comma" => ',', _ => null };
        char? sign = stated ?? (point >= 0 && (comma < 0 || point < comma) ? '.' : comma >= 0 ? ',' : null);
        if ((sign == '.' ? comma : point) is >= 0 and int odd)
        {
            int first = sign == '.' ? point : comma;
            string other = stated is null
                ? $"{Words.Quote(rows[first][column.Index].Text)} on line {rows[first].Line} has"
                : "'decimal' is set to";
            throw table.At(rows[odd].Line).Refuse(
                $"{Words.Quote(rows[odd][column.Index].Text)} under {column.Shown} does not fit the decimal {Name(sign)} that {other}. Use "
                + "one sign throughout.");
        }

        sign ??= doubtful < 0 ? null : Settle(table, column, rows, numerals, doubtful);
        return new NumberColumn(Array.ConvertAll(numerals, numeral => numeral.With(sign ?? '.')), carried.Unit, sign);
    }

    public static string Name(char? sign) => sign == ',' ? "comma" : "point";

    // Persian typists write 12/5 for 12.5.
    private static string WithPersianSlash(Cell cell, string plain) =>
        plain.Contains('/') && cell.Text.AsSpan().ContainsAnyInRange('\u0660', '\u06F9') ? plain.Replace('/', '.') : plain;

    // Every number with a sign reads like 1.234 or 1,234.
    private static char Settle(Table table, Heading column, IReadOnlyList<Row> rows, Numeral[] numerals, int doubtful)
    {
        var proofs = rows.Take(1000).SelectMany(row => row.Cells).Where(cell => !cell.Typed).Select(cell => Numeral.Of(cell.Plain).Proves)
            .OfType<char>().ToHashSet();
        string text = rows[doubtful][column.Index].Plain;
        char written = text.Contains(',') ? ',' : '.';

        // Beside 950, 1.050 looks like a thousand and fifty.
        bool nearThousand = Array.Exists(numerals, numeral => !numeral.IsAmbiguous && Math.Abs(numeral.WithPoint) >= 100);
        bool isUsual = table.Grid.Separator == ';' ? written == ',' : written == '.';
        return proofs.Count == 1 ? proofs.Single()
            : (written == '.' && table.Grid.Separator == ',') || (isUsual && !nearThousand) ? written
            : throw table.At(rows[doubtful].Line).Refuse(
                $"{Words.Quote(text)} under {column.Shown} may be {Figure.Exact(numerals[doubtful].WithPoint)} or "
                + $"{Figure.Exact(numerals[doubtful].WithComma)}, and no other number settles it. Set 'decimal: point' or 'decimal: "
                + "comma'.");
    }
}
