using System.Buffers;
using System.Globalization;
using System.Net;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Json;

namespace Subsidence.Reports.Html;

/// <summary>
/// HTML or SVG that is safe to put in a page. It can only be made from an interpolated string, in which every hole that is not
/// itself markup is escaped, so a user's text cannot become a tag by oversight.
/// </summary>
internal sealed class Markup
{
    public static readonly Markup Empty = new("");

    private readonly string _text;

    private Markup(string text) => _text = text;

    public static Markup Of(Template template) => new(template.ToString());

    /// <summary>A style sheet or script that ships within this assembly.</summary>
    public static Markup Resource(string name)
    {
        using var reader = new StreamReader(typeof(Markup).Assembly.GetManifestResourceStream(name)!);
        return new Markup(reader.ReadToEnd().ReplaceLineEndings("\n"));
    }

    /// <summary>JSON for a script element. The writer escapes angle brackets, so no text within can end the element.</summary>
    public static Markup Json(Action<Utf8JsonWriter> write)
    {
        var bytes = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(bytes))
        {
            write(writer);
        }

        return new Markup(Encoding.UTF8.GetString(bytes.WrittenSpan));
    }

    /// <summary>Text that may break after each entry of a long path.</summary>
    public static Markup Breakable(string text) => new(WebUtility.HtmlEncode(text).Replace("].", "].<wbr>", StringComparison.Ordinal));

    public override string ToString() => _text;

    [InterpolatedStringHandler]
    public readonly struct Template(int literalLength, int formattedCount)
    {
        private readonly StringBuilder _text = new(literalLength + (16 * formattedCount));

        public void AppendLiteral(string literal) => _text.Append(literal);

        public void AppendFormatted(string? text) => _text.Append(WebUtility.HtmlEncode(text));

        /// <summary>Coordinates, to a hundredth.</summary>
        public void AppendFormatted(double number) => _text.Append(number.ToString("0.##", CultureInfo.InvariantCulture));

        public void AppendFormatted(Markup? markup) => _text.Append(markup);

        public void AppendFormatted(IEnumerable<Markup> parts) => _text.AppendJoin("", parts);

        public override string ToString() => _text.ToString();
    }
}
