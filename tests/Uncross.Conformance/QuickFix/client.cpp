// A member on QuickFIX/C++, which validates all that it receives against the dictionary that it is given.
// usage: client PORT DICTIONARY TARGET_COMP_ID
// It sends each line of standard input, such as 35=D|11=a, and prints each report,
// and any Reject that it sends or gets.
#include <quickfix/Application.h>
#include <quickfix/MessageStore.h>
#include <quickfix/Session.h>
#include <quickfix/SessionSettings.h>
#include <quickfix/SocketInitiator.h>

#include <iostream>
#include <sstream>
#include <string>

namespace {

class Member : public FIX::NullApplication {
  void onLogon(const FIX::SessionID &) override { std::cout << "35=A" << std::endl; }

  void toAdmin(FIX::Message &message, const FIX::SessionID &) override {
    addSubIds(message);
    printReject(message);
  }

  void toApp(FIX::Message &message, const FIX::SessionID &) noexcept override { addSubIds(message); }

  void fromAdmin(const FIX::Message &message, const FIX::SessionID &) noexcept override { printReject(message); }

  void fromApp(const FIX::Message &message, const FIX::SessionID &) noexcept override {
    std::cout << message << std::endl;
  }

  static void addSubIds(FIX::Message &message) {
    message.getHeader().setField(FIX::FIELD::SenderSubID, "0001");
    message.getHeader().setField(FIX::FIELD::TargetSubID, "TEST");
  }

  static void printReject(const FIX::Message &message) {
    if (message.getHeader().getField(FIX::FIELD::MsgType) == "3") {
      std::cout << message << std::endl;
    }
  }
};

FIX::Message parse(const std::string &line) {
  FIX::Message message;
  std::istringstream fields(line);
  for (std::string field; std::getline(fields, field, '|');) {
    const int tag = std::stoi(field);
    FIX::FieldMap &part = tag == FIX::FIELD::MsgType ? static_cast<FIX::FieldMap &>(message.getHeader()) : message;
    part.setField(tag, field.substr(field.find('=') + 1));
  }
  return message;
}

} // namespace

int main(int count, char **arguments) {
  if (count != 4) {
    return 2;
  }

  std::stringstream text;
  text << "[DEFAULT]\nConnectionType=initiator\nStartTime=00:00:00\nEndTime=00:00:00\nReconnectInterval=1\n"
       << "[SESSION]\nBeginString=FIX.4.2\nSenderCompID=FIRM1\nTargetCompID=" << arguments[3] << "\nHeartBtInt=30\n"
       << "SocketConnectHost=127.0.0.1\nSocketConnectPort=" << arguments[1] << "\n"
       << "DataDictionary=" << arguments[2] << "\n";
  FIX::SessionSettings settings(text);
  Member member;
  FIX::MemoryStoreFactory store;
  FIX::SocketInitiator initiator(member, store, settings);
  initiator.start();
  for (std::string line; std::getline(std::cin, line);) {
    FIX::Message message = parse(line);
    FIX::Session::sendToTarget(message, *settings.getSessions().begin());
  }
  initiator.stop();
}
