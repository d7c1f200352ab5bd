using Subsidence.Core.Explanations;
using Subsidence.V1;

namespace Subsidence.Files;

/// <summary>
/// Where the reader of one data file writes what it decided. Findings name the file but not its folder, which differs by machine.
/// </summary>
internal sealed class FileNotes(FileAccount account, Explanation explanation)
{
    public FileAccount Account { get; } = account;

    /// <param name="sentence">Reads on from "heads.csv: ".</param>
    public Finding Note(string code, string sentence) => explanation.Note(code, Named(sentence)).About(Account.Path);

    public Finding Warn(string code, string sentence) => explanation.Warn(code, Named(sentence)).About(Account.Path);

    public Finding Critical(string code, string sentence) => explanation.Critical(code, Named(sentence)).About(Account.Path);

    public void WarnOfGuess(string? encoding)
    {
        if (encoding is not null)
        {
            Warn("encoding_guessed",
                $"the file is not UTF-8, and was read as {encoding}. Numbers are safe; if names look wrong, set 'encoding'.");
        }
    }

    private string Named(string sentence) => $"{Path.GetFileName(Account.File)}: {sentence}";
}
