package org.inbed.store;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import org.inbed.operator.Refused;

/** Users and API tokens. Reading comes from memory; a change blocks until it is on disk. */
public final class Accounts {
  /** Of users, and of tokens. */
  public static final int MAX_ACCOUNTS = 1000;

  public static final int MAX_NAME_LENGTH = 64;

  private final Mirror<List<User>> users;
  private final Mirror<List<Token>> tokens;

  Accounts(Database database) {
    users = new Mirror<>(database, List.of(), Accounts::readUsers);
    tokens = new Mirror<>(database, List.of(), Accounts::readTokens);
  }

  /** By name. */
  public List<User> users() {
    return users.get();
  }

  public Optional<User> user(String name) {
    return named(users(), name);
  }

  public List<Token> tokens() {
    return tokens.get();
  }

  public Optional<Token> token(String hash) {
    return tokens().stream().filter(token -> token.hash().equals(hash)).findAny();
  }

  public void add(User user) {
    Texts.check("A user name", user.name(), 1, MAX_NAME_LENGTH);
    users.change(
        sql -> {
          requireRoom(readUsers(sql).stream().map(User::name).toList(), user.name(), "user");
          return sql.update(
              "INSERT INTO account VALUES (?, ?, ?)",
              user.name(),
              user.role(),
              user.passwordHash());
        });
  }

  /** Changes the role and the password of the user of that name. */
  public void update(User user) {
    users.change(
        sql ->
            sql.update(
                "UPDATE account SET role = ?, password_hash = ? WHERE name = ?",
                user.role(),
                user.passwordHash(),
                changeable(sql, user.name(), user.role() == UserRole.ADMINISTRATOR)));
  }

  public void remove(String name) {
    users.change(
        sql -> sql.update("DELETE FROM account WHERE name = ?", changeable(sql, name, false)));
  }

  public void addToken(Token token) {
    Texts.check("A token's name", token.name(), 1, MAX_NAME_LENGTH);
    tokens.change(
        sql -> {
          requireRoom(readTokens(sql).stream().map(Token::name).toList(), token.name(), "token");
          return sql.update(
              "INSERT INTO token VALUES (?, ?, ?, ?, ?)",
              token.name(),
              token.role(),
              token.hash(),
              token.createdBy(),
              token.createdMillis());
        });
  }

  public void removeToken(String name) {
    if (tokens.change(sql -> sql.update("DELETE FROM token WHERE name = ?", name)) == 0) {
      throw new Refused("There is no token of that name.");
    }
  }

  void load(Sql sql) throws SQLException {
    users.load(sql);
    tokens.load(sql);
  }

  /** The user's name as stored, unless the change would leave the ward with no administrator. */
  private static String changeable(Sql sql, String name, boolean staysAdministrator)
      throws SQLException {
    List<User> all = readUsers(sql);
    User user = named(all, name).orElseThrow(() -> new Refused("There is no user of that name."));
    List<User> administrators =
        all.stream().filter(each -> each.role() == UserRole.ADMINISTRATOR).toList();
    if (!staysAdministrator && administrators.equals(List.of(user))) {
      throw new Refused("This is the last administrator. Appoint another one first.");
    }
    return user.name();
  }

  private static void requireRoom(List<String> names, String name, String what) {
    if (names.stream().anyMatch(name::equalsIgnoreCase)) {
      throw new Refused("There already is a " + what + " of that name.");
    }
    if (names.size() >= MAX_ACCOUNTS) {
      throw new Refused("There are " + MAX_ACCOUNTS + " " + what + "s. Remove one first.");
    }
  }

  private static Optional<User> named(List<User> all, String name) {
    return all.stream().filter(user -> user.name().equalsIgnoreCase(name)).findAny();
  }

  private static List<User> readUsers(Sql sql) throws SQLException {
    return List.copyOf(
        sql.list(
            "SELECT * FROM account ORDER BY name COLLATE NOCASE",
            row -> new User(row.getString("name"), role(row), row.getString("password_hash"))));
  }

  private static List<Token> readTokens(Sql sql) throws SQLException {
    return List.copyOf(
        sql.list(
            "SELECT * FROM token ORDER BY name COLLATE NOCASE",
            row ->
                new Token(
                    row.getString("name"),
                    role(row),
                    row.getString("hash"),
                    row.getString("created_by"),
                    row.getLong("created_ms"))));
  }

  private static UserRole role(ResultSet row) throws SQLException {
    return Labels.parse(row.getString("role"), UserRole.VIEWER);
  }
}
