using System.CommandLine;

namespace Uncross.Cli;

internal static class CredentialCommand
{
    public static Command Create()
    {
        var command = new Command(
            "credential", "Makes a token for a member, and the hash of it that goes in the members file.");
        var boe = new Option<bool>("--boe") { Description = "Makes it ten characters long, to fit BOE's password." };
        command.Add(boe);
        command.SetAction(given =>
        {
            var token = given.GetValue(boe) ? Credential.NewBoePassword() : Credential.NewToken();
            Console.WriteLine($"token      {token}\ncredential {Credential.Of(token)}");
            Console.Error.WriteLine(
                "Give the token to the member, and put the credential in the members file. "
                + "The token is stored nowhere.");
            return Exit.Done;
        });
        return command.WithExamples("uncross credential");
    }
}
