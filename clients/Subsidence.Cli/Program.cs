using System.Text;
using Subsidence.Cli;

Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
return await Exit.InvokeAsync(Commands.Root(), args);
