using Uncross.Cluster;

namespace Uncross.Cli;

internal static class CredentialCommand
{
    public static Command Create()
    {
        var command = new Command(
            "credential", "Makes a token for a member, and the hash of it that goes in the members file.");
        command.SetAction(_ =>
        {
            var token = Credential.NewToken();
            Console.WriteLine($"token      {token}\ncredential {Credential.Of(token)}");
            Console.Error.WriteLine(
                "Give the token to the member, and put the credential in the members file. "
                + "The token is stored nowhere.");
            return Exit.Done;
        });
        return command.WithExamples("uncross credential");
    }
}
